// Reads back the calendars that PAHD writes.

const instantOf = text => Date.parse(text.replace(/^(....)(..)(..)T(..)(..).*/, '$1-$2-$3T$4:$5Z'));

/** Each event, with the dates on which it falls. */
export function eventsIn(text) {
  return text
    .replaceAll('\r\n ', '')
    .split('BEGIN:VEVENT')
    .slice(1)
    .map(event => {
      const field = name =>
        new RegExp(`^${name}[;:](?:TZID=[^:]*:)?(.*)`, 'm').exec(event)?.[1] ?? '';
      const [count, interval] = ['COUNT', 'INTERVAL'].map(name =>
        Number(new RegExp(`${name}=(\\d+)`).exec(field('RRULE'))?.[1] ?? 1),
      );
      const skipped = field('EXDATE').split(',').map(instantOf);
      const dates = Array.from(
        { length: count },
        (_, step) => instantOf(field('DTSTART')) + step * interval * 7 * 86_400_000,
      )
        .filter(instant => !skipped.includes(instant))
        .map(instant => new Date(instant).toISOString().slice(5, 10));
      const hours = ['DTSTART', 'DTEND'].map(name => field(name).slice(9, 13)).join('-');
      return {
        id: field('UID'),
        title: field('SUMMARY'),
        sequence: Number(field('SEQUENCE')),
        hours,
        dates,
      };
    });
}
