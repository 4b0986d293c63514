// The columns that say where a discipline stands in a course, in an offer or in a curriculum.
import { t } from '@vscode/l10n';
import { fold } from '../../model/common/wording.js';
import { DataError, quoted } from '../problem.js';
import { firstOf, optional } from '../tables/header.js';

/** "Obrigatória" or "Optativa", in words. */
export const NATURE = firstOf('natureza categoria tipo_vinculo_componente tipo_disciplina carater');
export const SEMESTER = firstOf(
  'periodo_ideal semestre_ideal semestre_oferta periodo_curricular semestre_curricular fase etapa periodo semestre semester nivel',
);
export const ELECTIVE = optional({ names: [['optativa', 'optional', 'elective']] });

export const OFFERED_COURSE = firstOf('sigla_curso curso course nome_curso cod_curso codigo_curso');

/** The semester within a course: 3, "3º" or "3º período". */
export function semesterIn(cell: string): number | undefined {
  const [, number] = /^(?:\p{L}+ ?)?(\d{1,2})(?:[.,]0+)?\s*[º°ªo.]*\s*\p{L}*$/u.exec(cell) ?? [];
  return number === undefined ? undefined : Number(number);
}

export function isElective(nature: string): boolean {
  // SIGAA has "Complementar Obrigatória" beside "Complementar Flexiva".
  const ofElectives = /optativ|eletiv|electiv|optional|livre|complementar(?! obrigat)|^opt?$/;
  return ofElectives.test(fold(nature));
}

export function isYes(cell: string): boolean {
  if (/^(1([.,]0+)?|sim|s|x|yes|y|true|verdadeiro)$/.test(fold(cell)) || isElective(cell))
    return true;
  if (/^(|0([.,]0+)?|nao|n|no|false|falso|obrigatori[oa])$/.test(fold(cell))) return false;
  throw new DataError('import/yes-or-no', t`${quoted(cell)} is neither yes nor no. Write 1 or 0.`);
}
