// Help for the keywords of limits, order and travel.
import { t } from '@vscode/l10n';
import { limitLine, type LimitKind } from '../../model/time/limit-kinds.js';
import { help, type KeywordHelp } from './keyword-help.js';

export interface LimitHelp {
  sentence: () => string;
  usual: number;
  /** The words by which a Portuguese speaker may look for the limit. */
  portuguese: string;
}

const limit = (sentence: () => string, usual: number, portuguese: string): LimitHelp => ({
  sentence,
  usual,
  portuguese,
});

export const LIMITS: Record<LimitKind, LimitHelp> = {
  'most days a week': limit(
    () => t`The most days with a lesson. With "in" and a shift, only its lessons count.`,
    3,
    'maximo dias semana',
  ),
  'least days a week': limit(() => t`The fewest days with a lesson.`, 2, 'minimo dias semana'),
  'most periods a day': limit(
    () => t`The most periods on any day.`,
    4,
    'maximo aulas periodos dia',
  ),
  'least periods a day': limit(
    () => t`The fewest periods on a day that has any.`,
    2,
    'minimo aulas periodos dia',
  ),
  'most periods in a row': limit(
    () => t`The most periods with no break between them.`,
    3,
    'maximo aulas periodos seguidas',
  ),
  'most shifts a day': limit(
    () => t`The most shifts with a lesson on any day.`,
    2,
    'maximo turnos dia',
  ),
  'most gaps a day': limit(
    () => t`A gap is an empty open period between two lessons of a day.`,
    1,
    'maximo janelas dia',
  ),
  'most gaps a week': limit(
    () => t`A gap is an empty open period between two lessons of a day.`,
    2,
    'maximo janelas semana',
  ),
  'least hours of rest': limit(
    () => t`The time from one day's last lesson to the next day's first.`,
    11,
    'minimo horas descanso interjornada',
  ),
  'most building changes a day': limit(
    () => t`How often a lesson is in another building than the one before it that day.`,
    1,
    'maximo trocas predio dia',
  ),
  'most building changes a week': limit(
    () => t`How often a lesson is in another building than the one before it that day.`,
    2,
    'maximo trocas predio semana',
  ),
  'least minutes between buildings': limit(
    () => t`The time between two lessons in different buildings.`,
    20,
    'minimo minutos predios deslocamento',
  ),
};

function partOf(kind: LimitKind, portuguese?: string): KeywordHelp {
  return help(LIMITS[kind].sentence, limitLine(kind, LIMITS[kind].usual), portuguese);
}

const ofRules = (): string =>
  t`Limits on the days of some teachers or turmas. A turma's day is made of what it requires.`;

export const RULE_KEYWORDS: Record<string, KeywordHelp> = {
  rules: help(ofRules, 'rules for teacher ana { at most 3 days a week }', 'regras'),
  teachers: help(ofRules, 'rules for all teachers { at most 2 shifts a day }', 'professores'),
  turmas: help(ofRules, 'rules for all turmas { at most 0 gaps a day }'),
  weight: help(
    () =>
      t`Makes a rule a wish, which may be missed at this price each time. 1 is worth one student's clash.`,
    'at most 2 gaps a week weight 5',
    'peso',
  ),
  before: help(
    () => t`Each one's first lesson ends before the next one's first starts.`,
    'before CC-2.ED, CC-2.LAB',
    'antes',
  ),
  consecutive: help(
    () => t`Each meets straight after the one before it, on the same day.`,
    'consecutive CC-2.ED, CC-2.LAB',
    'seguidas',
  ),
  not: help(
    () => t`None of these meets straight after another.`,
    'not consecutive CC-2.CAL, CC-2.ALG',
    'nao',
  ),
  same: help(
    () => t`These disciplines have the same day, starting hour or room.`,
    'same day CC-2.ED, CC-2.LAB',
    'mesmo',
  ),
  different: help(
    () => t`These disciplines never meet on the same day.`,
    'different days CC-2.CAL, CC-2.ALG',
    'diferentes',
  ),
  building: help(
    () => t`The building that a room is in, for "travel" and the limits on changes.`,
    'room N1 building Norte',
    'predio',
  ),
  travel: help(
    () => t`The minutes that a teacher or a turma needs between two buildings.`,
    'travel Norte, Sul 40',
    'deslocamento',
  ),
  most: help(() => t`An upper limit.`, 'at most 3 days a week', 'maximo'),
  least: help(() => t`A lower limit.`, 'at least 2 periods a day', 'minimo'),
  a: help(() => t`For each day, or each week.`, 'at most 4 periods a day', 'por'),
  day: help(() => t`One day of the week.`, 'at most 4 periods a day', 'dia'),
  periods: partOf('most periods a day', 'periodos'),
  row: partOf('most periods in a row'),
  shifts: partOf('most shifts a day', 'turnos'),
  gap: partOf('most gaps a day', 'janela'),
  gaps: partOf('most gaps a week', 'janelas'),
  hour: help(
    () => t`After "same", the hour at which every lesson starts. In a limit, an hour of rest.`,
    'same hour CC-2.ED, CC-2.LAB',
    'hora',
  ),
  hours: partOf('least hours of rest', 'horas'),
  of: partOf('least hours of rest'),
  rest: partOf('least hours of rest', 'descanso'),
  change: partOf('most building changes a day', 'troca'),
  changes: partOf('most building changes a week', 'trocas'),
  minute: partOf('least minutes between buildings', 'minuto'),
  minutes: partOf('least minutes between buildings', 'minutos'),
  between: partOf('least minutes between buildings', 'entre'),
  buildings: partOf('least minutes between buildings', 'predios'),
};
