import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const CORE = [
  'platform',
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
  platform: [[], []],
  model: [[], []],
  tables: [['model'], []],
  history: [['model', 'tables'], []],
  importing: [['model', 'tables', 'history'], []],
  solver: [['platform', 'model'], ['glpk.js']],
  language: [
    ['platform', 'model', 'tables', 'history'],
    ['langium', 'vscode-languageserver'],
  ],
  report: [['model', 'tables', 'history'], []],
  publish: [['model', 'report'], []],
  pipeline: [CORE, ['langium']],
  server: [CORE, ['langium', 'vscode-languageserver']],
  cli: [CORE, []],
  extension: [
    ['platform', 'model'],
    ['vscode$', 'vscode-languageclient'],
  ],
  webview: [['model', 'report'], []],
};
const GUARDED = ['langium', 'vscode$', 'vscode-languageserver', 'vscode-languageclient', 'glpk.js'];

// Only the platform's implementation and the entry points that install it may depend on Node.
const OF_NODE = ['node:', 'langium/node', '.*/platform/node/'];
const ON_NODE = [
  'platform/node/**',
  'cli/{main,commands}.ts',
  'server/main.ts',
  'extension/node/**',
  'solver/workers/worker.ts',
];

// Within these two, a subfolder may import only those before it.
const ORDERS = {
  model: ['common', 'time', 'sectioning', 'costs', 'rooms', 'rules', 'checking'],
  solver: [
    'parameters',
    'base',
    'problem',
    'rules',
    'stating',
    'search',
    'nearby',
    'bounds',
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
  return { files: [`src/${path}`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const directionOfFolders = Object.keys(LAYERS).map(folder =>
  restricting(`${folder}/**`, [...forbiddenTo(folder), ...OF_NODE]),
);
const directionOfSubfolders = Object.entries(ORDERS).flatMap(([folder, order]) =>
  order.map((subfolder, position) => {
    const later = order.slice(position + 1).map(other => `(\\.\\./)+${other}/`);
    return restricting(`${folder}/${subfolder}/**`, [...forbiddenTo(folder), ...OF_NODE, ...later]);
  }),
);
const entryPoints = ON_NODE.map(path => restricting(path, forbiddenTo(path.split('/')[0])));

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
  entryPoints,
);
