import { getOrCreate } from '../model/common/collections.js';
import type { Teacher } from '../model/semester.js';
import { slugOf, titleKey, uniqueNamer } from './names.js';

export class TeacherFinder {
  /** The teachers that the semester did not have. */
  readonly added: Teacher[] = [];
  private readonly known: Map<string, Teacher>;
  private readonly uniqueId: (wanted: string) => string;

  constructor(declared: Teacher[]) {
    this.known = new Map(
      declared.flatMap(teacher =>
        [teacher.id, teacher.title].map(name => [titleKey(name), teacher]),
      ),
    );
    this.uniqueId = uniqueNamer(
      declared.map(({ id }) => id),
      'p',
    );
  }

  /**
   * Returns the teacher with this name. A new teacher's id is the first and last names: ana-lima.
   */
  called(title: string): Teacher {
    return getOrCreate(this.known, titleKey(title), () => {
      const words = slugOf(title).split('-');
      const id = this.uniqueId((words.length > 2 ? [words[0], words.at(-1)] : words).join('-'));
      this.added.push({ id, title, unavailable: [], avoids: [] });
      return this.added.at(-1)!;
    });
  }
}
