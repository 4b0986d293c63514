/** What the tools of `npm test` need between them. The built command runs on any Node from 20. */
export const TESTED_ON = 'Node 20.19 or a later 20, 22.13 or a later 22, or 24 and later';

export function canRunTheTools(version) {
  const [major, minor] = version.split('.').map(Number);
  return (major === 20 && minor >= 19) || (major === 22 && minor >= 13) || major >= 24;
}
