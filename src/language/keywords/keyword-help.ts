export interface KeywordHelp {
  sentence: () => string;
  example: string;
  /** The block in which the keyword starts a line, if any. */
  within?: string;
  /** The word that a Portuguese speaker may write instead of the keyword. */
  portuguese?: string;
}

export const help = (
  sentence: () => string,
  example: string,
  portuguese?: string,
  within?: string,
): KeywordHelp => ({ sentence, example, portuguese, within });
