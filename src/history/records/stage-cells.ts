// The columns that give a discipline's place in a course, in an offer sheet or a curriculum.
import { t } from '@vscode/l10n';
import { fold } from '../../model/common/wording.js';
import { DataError, quoted } from '../../tables/problem.js';
import { each, matching } from '../../tables/clues.js';
import { firstOf, optional } from '../../tables/header.js';
import { looksLikeATitle, SURELY_A_CODE } from './looks.js';

/**
 * The column that says in words whether a discipline is required ("Obrigatória") or elective
 * ("Optativa").
 */
export const NATURE = firstOf(
  'natureza categoria tipo_vinculo_componente tipo_disciplina carater',
  {
    hint: /tipo|type|carat|caract|natur|categ/,
    holds: each(
      cell => isElective(cell) || /^(obrig|oblig|obg|requir|compuls|core)/.test(fold(cell)),
    ),
  },
);
export const SEMESTER = firstOf(
  'periodo_ideal semestre_ideal semestre_oferta periodo_curricular semestre_curricular fase etapa periodo semestre semester nivel',
  {
    hint: /periodo|\bsem(est\w*)?\b|fase|etapa|nivel|serie|ciclo|cuatri|termo/,
    veto: /letivo|ini|fim|fin|hora|ingress|\bch\b|carga|aulas|\bid\b/,
    holds: each(cell => (semesterIn(cell) ?? Infinity) <= MOST_SEMESTERS || isElective(cell)),
    tells: matching(/^\d\d?\s?[ºo°ª.]+ ?(periodo|fase)$/),
  },
);
export const ELECTIVE = optional({ names: [['optativa', 'optional', 'elective']] });

export const OFFERED_COURSE = firstOf(
  'sigla_curso curso course nome_curso cod_curso codigo_curso',
  {
    hint: /curso|carrera|program|degree|major|graduation|licenciatura/,
    veto: /recurso|concurso|tipo|type|nivel|level/,
    holds: areCourses,
  },
);

const MOST_SEMESTERS = 14;
const ROMAN = 'i ii iii iv v vi vii viii ix x xi xii'.split(' ');
const ORDINALS =
  'prim|first segund|second terc|third quart|cuart|fourth quint|fifth sext|sixth setim|septim|seventh oitav|octav|eighth non|noven|ninth decim|tenth'
    .split(' ')
    .map(stems => new RegExp(`^(${stems})(eir|er)?[oa]?$`));

/**
 * Scores how much the values look like degree courses. In English a "course" is usually a subject,
 * and a sheet has about as many different subjects as classes.
 */
function areCourses(values: string[]): number {
  const isVaried = new Set(values).size > Math.max(3, values.length / 4);
  return each(cell => !SURELY_A_CODE.test(cell) && !(isVaried && looksLikeATitle(cell)))(values);
}

/** Parses a semester of a course, such as 3, "III", "3º Período Letivo" or "terceiro". */
export function semesterIn(cell: string): number | undefined {
  const words =
    fold(cell)
      .replace(/(?<=\d)[.,]0+$/, '')
      .match(/\d+|[a-z]+/g) ?? [];
  const numbers = words.flatMap(word => {
    if (/^\d/.test(word)) return Number(word);
    return ROMAN.indexOf(word) + 1 || ORDINALS.findIndex(stem => stem.test(word)) + 1 || [];
  });
  return numbers.length === 1 && numbers[0] < 100 ? numbers[0] : undefined;
}

export function isElective(nature: string): boolean {
  // In SIGAA, "Complementar Flexiva" is elective but "Complementar Obrigatória" is required.
  const ofElectives = /optativ|eletiv|electiv|optional|livre|complementar(?! obrigat)|^opt?$/;
  return ofElectives.test(fold(nature));
}

export function isYes(cell: string): boolean {
  if (/^(1([.,]0+)?|sim|s|x|yes|y|true|verdadeiro)$/.test(fold(cell)) || isElective(cell))
    return true;
  if (/^(|0([.,]0+)?|nao|n|no|false|falso|obrigatori[oa])$/.test(fold(cell))) return false;
  throw new DataError('import/yes-or-no', t`${quoted(cell)} is neither yes nor no. Write 1 or 0.`);
}
