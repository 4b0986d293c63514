import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const CORE = [
  'model',
  'history',
  'importing',
  'solver',
  'language',
  'report',
  'publish',
  'pipeline',
];

// What each folder may import: other folders of src, then the guarded packages.
const LAYERS = {
  model: [[], []],
  history: [['model'], []],
  importing: [['model', 'history'], []],
  solver: [['model'], ['glpk.js', 'node:']],
  language: [
    ['model', 'history'],
    ['langium', 'vscode-languageserver', 'node:'],
  ],
  report: [['model', 'history'], []],
  publish: [['model', 'report'], []],
  pipeline: [CORE, ['langium', 'node:']],
  server: [CORE, ['langium', 'vscode-languageserver', 'node:']],
  cli: [CORE, ['node:']],
  extension: [['model'], ['vscode$', 'vscode-languageclient', 'node:']],
  webview: [['model', 'report'], []],
};
const GUARDED = [
  'langium',
  'vscode$',
  'vscode-languageserver',
  'vscode-languageclient',
  'glpk.js',
  'node:',
];

const importDirection = Object.entries(LAYERS).map(([folder, [folders, packages]]) => ({
  files: [`src/${folder}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...Object.keys(LAYERS)
            .filter(other => other !== folder && !folders.includes(other))
            .map(other => `(\\.\\./)+${other}/`),
          ...GUARDED.filter(name => !packages.includes(name)),
        ].map(regex => ({
          regex: `^${regex}`,
          message: `src/${folder} must not know this: see docs/architecture.md.`,
        })),
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'src/language/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/solver/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...[
          'Literal[value=/^[A-Z][a-z]+ [a-z]+\\b/]',
          ':not(TaggedTemplateExpression) > TemplateLiteral > TemplateElement[value.raw=/^[A-Z][a-z]+ [a-z]+\\b/]',
          'JSXText[value=/[A-Za-z]{2}/]',
        ].map(selector => ({
          selector,
          message: 'Write what users read as t`…`, so that it is translated.',
        })),
      ],
    },
  },
  importDirection,
);
