// Who meets with whom under `together`.

/** The discipline itself, and all that a chain of `together` lines links to it. */
export function classmatesOf(discipline, relations) {
  const found = new Set([discipline]);
  for (const member of found)
    for (const { kind, members } of relations)
      if (kind === 'together' && members.includes(member))
        members.forEach(other => found.add(other));
  return [...found];
}
