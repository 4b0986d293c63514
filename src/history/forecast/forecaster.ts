// The forecast for one semester: each course's students and offer, and the course's outlook, which
// is cached while neither changes.
import { getOrCreate, indexBy, memoize, once } from '../../model/common/collections.js';
import { offeredCodes, type Course, type Semester } from '../../model/semester.js';
import { courseFinder, studentsByCourse } from '../courses.js';
import { declaredStages } from '../prerequisites/stages.js';
import { termBefore, termName, type Term } from '../../tables/term.js';
import { horizonOf, shortfallOf, type Horizon } from './horizon.js';
import { outlookOf, type CourseRecords, type Outlook } from './outlook.js';
import { isEnrolledIn, pastBefore, type Past, type Records, type Transcript } from './past.js';

/** The term whose students a forecast starts from, and the number of those students. */
export interface Basis {
  term: string;
  students: number;
  /** The last term before the target, if the history lacks it. */
  lacks?: string;
}

interface Kept {
  version: string;
  members: Transcript[];
  outlook: Outlook;
}

const keptOutlooks = new WeakMap<Past, Map<string, Kept>>();

export class Forecaster {
  readonly past: Past;
  readonly horizon: Horizon;
  /** The reason why no forecast is possible, if there is one. */
  readonly shortfall?: string;
  readonly members: Map<Course, Transcript[]>;
  private readonly offered: Set<string>;
  private readonly outlooks = new Map<string, Outlook>();
  private readonly findCourse: (name: string) => Course | undefined;

  constructor(
    readonly semester: Semester,
    private readonly records: Records,
    target: Term,
  ) {
    this.past = pastBefore(records, target);
    this.horizon = horizonOf(this.past, target);
    this.shortfall = shortfallOf(this.past, this.horizon);
    this.offered = new Set(offeredCodes(semester));
    this.findCourse = courseFinder(semester);
    const { transcripts } = this.past;
    this.members = studentsByCourse(semester, transcripts, records.hasStudentsTable).byCourse;
  }

  get basis(): Basis {
    const { base, target } = this.horizon;
    const latest = termBefore(target);
    const current = [...this.members.values()].flat().filter(own => isEnrolledIn(own, base));
    const basis = { term: termName(base), students: current.length };
    return base === latest ? basis : { ...basis, lacks: termName(latest) };
  }

  /** Returns the code, followed by its equivalents that are not on offer themselves. */
  namesOf(code: string): string[] {
    const standIns = this.records.curriculum.standInsFor(code);
    return [code, ...new Set(standIns.filter(other => !this.offered.has(other)))];
  }

  readonly recordsOf = memoize((course: Course): CourseRecords => ({
    members: this.members.get(course)!,
    attainmentOf: this.records.curriculum.inCourse(name => this.findCourse(name) === course),
    offer: [...declaredStages(this.semester, course)].map(([code, stage]) => ({
      ...stage,
      code,
      names: this.namesOf(code),
    })),
  }));

  coursesOffered(code: string): Course[] {
    return this.coursesByCode().get(code) ?? [];
  }

  private readonly coursesByCode = once(() =>
    indexBy(this.semester.courses, course => this.recordsOf(course).offer.map(({ code }) => code)),
  );

  outlookOf(course: Course, horizon = this.horizon): Outlook {
    const key = `${horizon.target} ${course.id}`;
    return getOrCreate(this.outlooks, key, () => this.keptOrNew(key, course, horizon));
  }

  private keptOrNew(key: string, course: Course, horizon: Horizon): Outlook {
    const own = this.recordsOf(course);
    const { members } = own;
    const kept = getOrCreate(keptOutlooks, this.past, () => new Map<string, Kept>());
    // The title and codes are in the version because they decide which prerequisites apply.
    const version = JSON.stringify([course.title, course.codes, own.offer]);
    const last = kept.get(key);
    if (last?.version === version && areSame(last.members, members)) return last.outlook;
    const outlook = outlookOf(this.past, own, horizon);
    kept.set(key, { version, members, outlook });
    return outlook;
  }
}

function areSame<T>(some: T[], others: T[]): boolean {
  return some.length === others.length && some.every((value, at) => value === others[at]);
}
