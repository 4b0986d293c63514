// Answers the requests of the timetable view. Each answer is about the timetable as it was last
// shown, so that the answer is quick and matches the page.
import { t } from '@vscode/l10n';
import { AstUtils, type AstNode } from 'langium';
import type { TextEdit } from 'vscode-languageserver';
import { addingTo } from '../language/editor/fixes/fix.js';
import { fixingEdit, timetableEdits } from '../language/editor/timetable-edits.js';
import * as ast from '../language/generated/ast.js';
import { declarationsIn } from '../language/scoping/imports.js';
import { remember } from '../language/linked/file-cache.js';
import { entriesOf } from '../language/lowering/timetable.js';
import { isImportedPath, savedPathOf } from '../language/timetables/file-names.js';
import type { Discipline } from '../model/semester.js';
import { classSizesFor } from '../pipeline/evaluate/class-sizes.js';
import { isError } from '../pipeline/load/diagnostics.js';
import type { Workspace } from '../pipeline/load/project.js';
import { publish } from '../pipeline/output/publish.js';
import { digestsOf, quotesCells, score } from '../pipeline/evaluate/score.js';
import { scoreFile, timetableBeside, type Scored } from '../pipeline/evaluate/score-file.js';
import { whatItWouldCost } from '../pipeline/what-if/wish-cost.js';
import { worthOf, type Keeping } from '../pipeline/evaluate/worth.js';
import type { FileEdit, Requests } from '../protocol.js';
import { comparisonOf } from '../report/comparison.js';
import { movesOf } from '../report/moves.js';
import { whatHabitsCost } from '../pipeline/what-if/habits-cost.js';
import { objectionToWriting, timetableFileText } from '../pipeline/output/timetable-file.js';
import { Suggester } from './suggester.js';
import { basename } from '../platform/paths.js';

type Params<Method extends keyof Requests> = Requests[Method]['params'];
type Result<Method extends keyof Requests> = Requests[Method]['result'];

const MOST_KEPT = 6;

export class Workbench {
  private readonly shown = new Map<string, Scored>();
  private readonly suggester = new Suggester();

  async report(
    workspace: Workspace,
    { file, certificates }: Params<'pahd/report'>,
  ): Promise<Result<'pahd/report'>> {
    const { value, diagnostics } = await scoreFile(workspace, file, certificates);
    this.shown.delete(file);
    if (value) {
      this.shown.set(file, value);
      if (this.shown.size > MOST_KEPT) this.shown.delete(this.shown.keys().next().value!);
      const digests =
        certificates.length > 0 && !value.report.proved
          ? Object.values(digestsOf(value.project, value.timetable))
          : [];
      const wasSolvedAsItIs =
        value.report.proved !== undefined ||
        certificates.some(({ digest }) => digests.includes(digest));
      return {
        kind: 'report',
        file,
        report: value.report,
        semester: value.project.file,
        inputs: value.project.inputs,
        wasSolvedAsItIs,
      };
    }
    if (diagnostics[0].code !== 'timetable/none')
      return {
        kind: 'refused',
        errors: diagnostics.filter(isError),
        isAboutTables: diagnostics.filter(isError).some(quotesCells),
      };
    const beside = await timetableBeside(workspace, file);
    return beside
      ? this.report(workspace, { file: beside, certificates })
      : { kind: 'no timetable' };
  }

  async moves(workspace: Workspace, params: Params<'pahd/moves'>): Promise<Result<'pahd/moves'>> {
    const { scored, discipline } = await this.find(workspace, params);
    return discipline
      ? movesOf(
          scored.project.semester,
          scored.project.costs,
          scored.timetable,
          discipline,
          scored.rooms,
        )
      : null;
  }

  async move(
    workspace: Workspace,
    { file, changes }: Params<'pahd/move'>,
  ): Promise<Result<'pahd/move'>> {
    const scored = await this.scored(workspace, file);
    if (!scored) return null;
    const {
      project: { semester },
      timetable,
      node,
    } = scored;
    return editOf(
      node,
      timetableEdits(
        semester,
        node,
        semester.disciplines.map(({ id, index }) => changes[id] ?? timetable[index]),
      ),
    );
  }

  async fix(workspace: Workspace, params: Params<'pahd/fix'>): Promise<Result<'pahd/fix'>> {
    const { scored, discipline } = await this.find(workspace, params);
    if (!discipline || (params.isFixed && scored.timetable[discipline.index].length === 0))
      return null;
    const node = scored.project.nodeOf.get(discipline) as ast.Discipline;
    return editOf(
      node,
      fixingEdit(
        scored.project.semester.week,
        node,
        params.isFixed ? scored.timetable[discipline.index] : undefined,
      ),
    );
  }

  async locate(
    workspace: Workspace,
    params: Params<'pahd/locate'>,
  ): Promise<Result<'pahd/locate'>> {
    const { scored, discipline } = await this.find(workspace, params);
    const node =
      discipline &&
      (params.inSemester
        ? scored.project.nodeOf.get(discipline)
        : entriesOf(scored.project.semester, scored.node).get(discipline));
    return node
      ? { file: AstUtils.getDocument(node).uri.fsPath, range: node.$cstNode!.range }
      : null;
  }

  async compare(
    workspace: Workspace,
    { file, other }: Params<'pahd/compare'>,
  ): Promise<Result<'pahd/compare'>> {
    const scored = await this.scored(workspace, file);
    if (!scored) return { refusal: t`The timetable has errors.` };
    // The other timetable is matched by name only, since it may list disciplines that are gone.
    const texts =
      other.text === undefined
        ? workspace
        : workspace.with([{ path: other.file, text: other.text }]);
    const placement =
      !texts.objectionToReading(other.file) &&
      texts.placementIn(other.file, scored.project.semester);
    if (!placement || placement.timetable.every(times => times.length === 0))
      return { refusal: t`${other.name} cannot be read as a timetable of this semester.` };
    return comparisonOf(
      [other.name, score(scored.project, placement)],
      [basename(file), scored.report],
    );
  }

  async wishCost(
    workspace: Workspace,
    { file, wish }: Params<'pahd/wishCost'>,
    signal: AbortSignal,
  ): Promise<Result<'pahd/wishCost'>> {
    const scored = await this.scored(workspace, file);
    if (!scored) return t`The timetable has errors.`;
    return whatItWouldCost(scored, wish, { signal });
  }

  async habitsCost(
    workspace: Workspace,
    { file }: Params<'pahd/habitsCost'>,
    signal: AbortSignal,
  ): Promise<Result<'pahd/habitsCost'>> {
    const scored = await this.scored(workspace, file);
    if (!scored) return t`The timetable has errors.`;
    return whatHabitsCost(scored, { signal });
  }

  async suggest(
    workspace: Workspace,
    { file }: Params<'pahd/suggest'>,
  ): Promise<Result<'pahd/suggest'>> {
    const scored = await this.scored(workspace, file);
    return scored ? this.suggester.suggest(scored) : { refusal: t`The timetable has errors.` };
  }

  async accept(
    workspace: Workspace,
    { file, step }: Params<'pahd/accept'>,
  ): Promise<Result<'pahd/accept'>> {
    const scored = await this.scored(workspace, file);
    const after = scored && this.suggester.after(scored, step);
    if (!after) return null;
    const { project, node } = scored;
    if (!isImportedPath(file))
      return editOf(node, timetableEdits(project.semester, node, after.timetable, after.rooms));
    const saved = savedPathOf(project.file);
    const objection = objectionToWriting(workspace, project, saved);
    if (objection) throw new Error(`${basename(saved)}: ${objection.message}`);
    return { copy: { file: saved, text: timetableFileText(workspace, project, scored, saved) } };
  }

  async worth(workspace: Workspace, { file }: Params<'pahd/worth'>): Promise<Result<'pahd/worth'>> {
    const scored = await this.scored(workspace, file);
    return scored ? worthOf(scored, baselineCacheFor(scored)) : null;
  }

  async classSizes(
    workspace: Workspace,
    { file }: Params<'pahd/classSizes'>,
  ): Promise<Result<'pahd/classSizes'>> {
    const scored = await this.scored(workspace, file);
    return (scored && classSizesFor(scored.project, scored.rooms).value) ?? null;
  }

  async useForecast(
    workspace: Workspace,
    { file }: Params<'pahd/useForecast'>,
  ): Promise<Result<'pahd/useForecast'>> {
    const { value: view } = await workspace.view(file);
    const [history] = declarationsIn(view?.documents ?? [], ast.isHistory);
    if (!history) return null;
    const isInUse = history.clauses.some(ast.isForecast);
    return editOf(history, isInUse ? [] : [addingTo(history, ['forecast'])]);
  }

  async publish(
    workspace: Workspace,
    { file, certificates, backtest, ...publication }: Params<'pahd/publish'>,
  ): Promise<Result<'pahd/publish'>> {
    const scoring = await scoreFile(workspace, file, certificates);
    const { value: files = [], diagnostics } = scoring.value
      ? await publish(scoring.value, publication, backtest)
      : { diagnostics: [] };
    return { files, diagnostics: [...diagnostics, ...scoring.diagnostics.filter(isError)] };
  }

  private async scored(workspace: Workspace, file: string): Promise<Scored | undefined> {
    if (!this.shown.has(file)) await this.report(workspace, { file, certificates: [] });
    return this.shown.get(file);
  }

  private async find(
    workspace: Workspace,
    params: Params<'pahd/moves'>,
  ): Promise<{ scored: Scored; discipline?: Discipline }> {
    const scored = await this.scored(workspace, params.file);
    return {
      scored: scored!,
      discipline: scored?.project.semester.disciplines.find(({ id }) => id === params.discipline),
    };
  }
}

/**
 * Returns a cache for the baseline, which takes as long to compute as several reports and does not
 * change when a discipline moves.
 */
function baselineCacheFor({ file, project, timetable, report }: Scored): Keeping {
  return (former, measure) => {
    const { ofSemester } = digestsOf(project, timetable);
    const isLegal = report.violations.length === 0;
    const version = [ofSemester, project.settings.figure, isLegal, former?.term, former?.timetable];
    return remember(`baseline ${file}`, JSON.stringify(version), measure);
  };
}

function editOf(node: AstNode, edits: TextEdit[]): FileEdit {
  const { uri, textDocument } = AstUtils.getDocument(node);
  return { file: uri.fsPath, text: textDocument.getText(), edits };
}
