import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const CORE = [
  'model',
  'tables',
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
  tables: [['model'], []],
  history: [['model', 'tables'], []],
  importing: [['model', 'tables', 'history'], []],
  solver: [['model'], ['glpk.js', 'node:']],
  language: [
    ['model', 'tables', 'history'],
    ['langium', 'vscode-languageserver', 'node:'],
  ],
  report: [['model', 'tables', 'history'], []],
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

// Within these two, a subfolder may import only those before it.
const ORDERS = {
  model: ['common', 'time', 'sectioning', 'costs', 'rooms', 'rules', 'checking'],
  solver: [
    'base',
    'problem',
    'rules',
    'stating',
    'finding',
    'nearby',
    'proving',
    'solving',
    'explaining',
    'workers',
  ],
};

function forbiddenTo(folder) {
  const [folders, packages] = LAYERS[folder];
  const others = Object.keys(LAYERS).filter(other => other !== folder && !folders.includes(other));
  return [
    ...others.map(other => `(\\.\\./)+${other}/`),
    ...GUARDED.filter(name => !packages.includes(name)),
  ];
}

function restricting(path, forbidden) {
  const message = `src/${path} must not know this: see docs/architecture.md.`;
  const patterns = forbidden.map(regex => ({ regex: `^${regex}`, message }));
  return { files: [`src/${path}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const directionOfFolders = Object.keys(LAYERS).map(folder =>
  restricting(folder, forbiddenTo(folder)),
);
const directionOfSubfolders = Object.entries(ORDERS).flatMap(([folder, order]) =>
  order.map((subfolder, position) => {
    const later = order.slice(position + 1).map(other => `(\\.\\./)+${other}/`);
    return restricting(`${folder}/${subfolder}`, [...forbiddenTo(folder), ...later]);
  }),
);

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
  directionOfFolders,
  directionOfSubfolders,
);
