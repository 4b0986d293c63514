import { getOrCreate, groupBy } from '../../model/common/collections.js';
import { codesIn, holds, type Expression } from './expression.js';
import type { CodeRule } from '../records/code-rules.js';

export interface Attainment {
  has: (code: string) => boolean;
  meetsPrerequisitesOf: (code: string) => boolean;
}

/** Prerequisites and equivalences by code, indexed once for all courses. */
export class Curriculum {
  private readonly needs: Map<string, CodeRule[]>;
  private readonly equivalents: Map<string, CodeRule[]>;
  /** The courses that the rules name, as written. */
  readonly courses: Set<string>;

  constructor(prerequisites: CodeRule[], equivalences: CodeRule[]) {
    this.needs = groupBy(prerequisites, rule => rule.code);
    // SIGAA's equivalence expressions hold in one direction only. A plain pair of codes says that
    // both are the same subject, so it holds in both.
    const reversed = equivalences
      .filter(rule => rule.isPair)
      .map(rule => ({ ...rule, code: rule.expression as string, expression: rule.code }));
    this.equivalents = groupBy([...equivalences, ...reversed], rule => rule.code);
    this.courses = new Set(
      [...prerequisites, ...equivalences].map(rule => rule.course).filter(course => course !== ''),
    );
  }

  /** Returns the codes that can count as a pass in `code`. */
  standInsFor(code: string): string[] {
    return (this.equivalents.get(code) ?? []).flatMap(rule => codesIn(rule.expression));
  }

  needsOf(code: string, isItsCourse: (course: string) => boolean): Expression[] {
    return (this.needs.get(code) ?? [])
      .filter(({ course }) => course === '' || isItsCourse(course))
      .map(rule => rule.expression);
  }

  /**
   * Returns a function from a student's passed codes to their attainment, under one course's rules.
   * `isItsName` recognises that course's names.
   */
  inCourse(isItsName: (course: string) => boolean): (passed: Set<string>) => Attainment {
    const applying = (rules: Map<string, CodeRule[]>): ((code: string) => Expression[]) => {
      const known = new Map<string, Expression[]>();
      return code =>
        getOrCreate(known, code, () =>
          (rules.get(code) ?? [])
            .filter(({ course }) => course === '' || isItsName(course))
            .map(rule => rule.expression),
        );
    };
    const [needsOf, equivalentsOf] = [applying(this.needs), applying(this.equivalents)];
    return passed => {
      // Equivalence is not transitive: the equivalent of an equivalent does not count.
      const has = (code: string): boolean =>
        passed.has(code) ||
        equivalentsOf(code).some(equivalent => holds(equivalent, other => passed.has(other)));
      return { has, meetsPrerequisitesOf: code => needsOf(code).every(need => holds(need, has)) };
    };
  }
}
