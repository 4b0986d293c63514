import { DefaultCompletionProvider, DefaultFuzzyMatcher } from 'langium/lsp';
import { fold } from '../model/wording.js';

export class PahdCompletionProvider extends DefaultCompletionProvider {
  override readonly completionOptions = { triggerCharacters: ['.'] };

  /** A name that ends in a digit or a hyphen, such as CC-2, is still being typed. */
  protected override performNextTokenCompletion(_document: unknown, text: string): boolean {
    return /[.,{}]$/.test(text);
  }
}

/** `manha` finds `Manhã`. */
export class PahdFuzzyMatcher extends DefaultFuzzyMatcher {
  override match(query: string, text: string): boolean {
    return super.match(fold(query), text.normalize('NFD').replace(/\p{M}/gu, ''));
  }
}
