export interface KeywordHelp {
  sentence: () => string;
  example: string;
  /** The block that it stands in, if it starts a line there. */
  within?: string;
  /** What a Portuguese speaker may write in its place. */
  portuguese?: string;
}

export const help = (
  sentence: () => string,
  example: string,
  portuguese?: string,
  within?: string,
): KeywordHelp => ({ sentence, example, portuguese, within });
