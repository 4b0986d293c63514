import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { KEYWORDS } from '../../src/language/keywords/keywords.js';
import { createPahdServices } from '../../src/language/module.js';
import { editorOn, FILES } from '../server/campus.js';
import { pahdAsProcess } from '../support/cli.js';
import { fromRoot } from '../support/files.js';
import { sentencesIn } from '../support/sentences.js';

const json = name => JSON.parse(readFileSync(fromRoot(name), 'utf8'));
const inPortuguese = (...args) => pahdAsProcess(args, fromRoot(), 'pt_BR.UTF-8');
const editor = editorOn(FILES, 'pt-br');

it('translates every sentence, and no other, with the same blanks', () => {
  const bundle = json('l10n/bundle.l10n.pt-br.json');
  const blanks = text => (text.match(/\{\d+\}/g) ?? []).sort();
  expect(Object.keys(bundle).sort()).toEqual(sentencesIn(fromRoot('src')));
  for (const [english, portuguese] of Object.entries(bundle)) {
    expect(blanks(portuguese), english).toEqual(blanks(english));
    // A brace before a blank would swallow it.
    expect(english + portuguese).not.toMatch(/\{[^}]*\{\d/);
  }
});

it('translates every command, setting and step of the walkthrough', () => {
  const { contributes } = json('package.json');
  const keys = [
    ...new Set(readFileSync(fromRoot('package.json'), 'utf8').match(/(?<="%)[\w.]+(?=%")/g)),
  ].sort();
  expect(
    ['package.nls.json', 'package.nls.pt-br.json'].map(name => Object.keys(json(name)).sort()),
  ).toEqual([keys, keys]);
  expect(
    [...contributes.commands, ...contributes.walkthroughs[0].steps].filter(
      ({ title }) => !title.startsWith('%'),
    ),
  ).toEqual([]);
});

it('explains every keyword', () => {
  expect(Object.keys(KEYWORDS).sort()).toEqual(
    Object.keys(createPahdServices().parser.Lexer.definition)
      .filter(name => /^[a-z]+$/.test(name))
      .sort(),
  );
});

it("follows the system's language on the command line, and leaves JSON as it is", () => {
  expect(inPortuguese('solve', 'examples/small/2026.1.pahd').stdout).toContain(
    'Opções perdidas: 4   Custo: 3,6   Custo real: 4\nÓtima (provado',
  );
  expect(inPortuguese('solve', 'examples/small/2026.1.pahd', '--json').json).toMatchObject({
    status: 'optimal',
    cost: 3.6,
  });
  expect(inPortuguese('solve', '--help').stdout).toMatch(/^Uso: .*Opções:/s);
  expect(inPortuguese('solv').stderr).toContain(
    'Não existe o comando "solv". Você quis dizer "solve"?',
  );
});

it("follows the editor's language", async () => {
  const { diagnostics } = await editor.edit('main.pahd', 'code Q4', 'code Q4 shift Manha span 0');
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining('Nenhuma disciplina ofertada tem pré-requisitos'),
    'Não existe turno com o nome "Manha". Você quis dizer "Manhã"?',
    '0 não serve aqui. Escreva um número inteiro a partir de 1.',
  ]);
});
