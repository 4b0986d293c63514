// Makes Commander's own help and error messages use the user's language.
import { t } from '@vscode/l10n';
import type { Command } from 'commander';

export function speakingOurLanguage(program: Command): Command {
  const titles: Record<string, string | undefined> = {
    'Usage:': t`Usage:`,
    'Arguments:': t`Arguments:`,
    'Options:': t`Options:`,
    'Global Options:': t`Global options:`,
    'Commands:': t`Commands:`,
  };
  return program
    .helpOption('-h, --help', t`show this help`)
    .helpCommand('help [command]', t`show the help of a command`)
    .configureHelp({ showGlobalOptions: true, styleTitle: title => titles[title] ?? title })
    .configureOutput({ outputError: (text, write) => write(`pahd: ${complaintIn(text)}\n`) })
    .showHelpAfterError(t`Run "pahd --help" to see the commands.`);
}

function complaintIn(text: string): string {
  const [first = '', second = ''] = [...text.matchAll(/'([^']*)'/g)].map(match => match[1]);
  const meant = /\(Did you mean (?:one of )?(.*)\?\)/.exec(text)?.[1];
  const complaints: [RegExp, () => string][] = [
    [/unknown command/, () => t`There is no command "${first}".`],
    [/unknown option/, () => t`There is no option "${first}".`],
    [/missing required argument/, () => t`The argument "${first}" is missing.`],
    [/argument missing|required option/, () => t`Give a value for "${first}".`],
    [/too many arguments/, () => t`"${first}" was given too many arguments.`],
    [/cannot be used with/, () => t`Give "${first}" or "${second}", not both.`],
    [
      /is invalid/,
      () =>
        `${t`"${second}" does not suit "${first}".`} ${text.split('is invalid. ')[1]?.trim() ?? ''}`,
    ],
  ];
  return (
    (complaints.find(([pattern]) => pattern.test(text))?.[1]() ?? text.trim()) +
    (meant ? ` ${t`Did you mean "${meant}"?`}` : '')
  );
}
