// What FET's constraints are turned into, before it is written as a semester.
import { getOrCreate, range } from '../../src/model/common/collections.js';
import { all, text } from './file.js';

export class Draft {
  /** They are not `closed`, since one of FET's rules takes a break for a gap. */
  breaks = [];
  /** Each is a kind and its activities. */
  relations = [];
  /** The hours at which a shift must start, so that an interval is some whole shifts. */
  cuts = new Set([0]);
  /** Made-up teachers, who carry a limit on some activities that never overlap anyway. */
  carriers = [];
  roomClosures = new Map();

  constructor(fet) {
    this.fet = fet;
    const person = has => ({ activities: fet.activities.filter(has), unavailable: [], limits: [] });
    const leaves = new Set([...fet.sets.values()].flatMap(set => set.leaves));
    this.teachers = new Map(
      fet.teachers.map(name => [name, person(({ teachers }) => teachers.includes(name))]),
    );
    this.leaves = new Map(
      [...leaves].map(name => [name, person(own => own.leaves.includes(name))]),
    );
    this.byId = new Map(fet.activities.map(activity => [activity.id, activity]));
  }

  /** Those of its children with this name, each of which holds a day and then an hour. */
  timesIn(node, name) {
    return all(node, name).map(({ children }) => {
      const [day, hour] = children.filter(child => child.name).map(child => child.children[0].data);
      return this.timeAt(day, hour);
    });
  }

  timeAt(day, hour) {
    const { days, hours } = this.fet;
    return days.indexOf(day) * hours.length + hours.indexOf(hour);
  }

  activitiesWith(ids) {
    return ids.flatMap(id => this.byId.get(id) ?? []);
  }

  /** An empty field matches all. */
  activitiesMatching(node) {
    const matches = (name, test) => !text(node, name) || test(text(node, name));
    return this.fet.activities.filter(
      ({ teachers, leaves, subject, tags, duration }) =>
        matches('Teacher_Name', name => teachers.includes(name)) &&
        matches('Students_Name', name =>
          this.fet.sets.get(name).leaves.some(leaf => leaves.includes(leaf)),
        ) &&
        ['Subject_Name', 'Subject'].every(field => matches(field, name => subject === name)) &&
        ['Activity_Tag_Name', 'Activity_Tag'].every(field =>
          matches(field, name => tags.includes(name)),
        ) &&
        matches('Duration', hours => duration === Number(hours)),
    );
  }

  /**
   * Those that a constraint of this kind is about: one teacher, one set's students, or all of
   * either.
   */
  peopleFor(kind, node) {
    if (kind.startsWith('Teachers')) return [...this.teachers.values()];
    if (kind.startsWith('Teacher'))
      return [this.teachers.get(text(node, 'Teacher_Name') ?? text(node, 'Teacher'))];
    if (!kind.startsWith('StudentsSet')) return [...this.leaves.values()];
    return this.fet.sets.get(text(node, 'Students')).leaves.map(leaf => this.leaves.get(leaf));
  }

  keepStarts(activities, isKept) {
    const { days, hours } = this.fet;
    for (const activity of activities) {
      activity.starts ??= range(days.length * hours.length).filter(
        start => (start % hours.length) + activity.duration <= hours.length,
      );
      activity.starts = activity.starts.filter(start => isKept(start, activity));
    }
  }

  relate(kind, activities) {
    if (activities.length > 1) this.relations.push({ kind, activities });
  }

  carry(activities, ...limits) {
    if (activities.length > 0) this.carriers.push({ activities, unavailable: [], limits });
  }

  /** On any one day they are back to back, with not even a break between them. */
  keepAdjacent(activities) {
    this.carriers.push({
      activities,
      unavailable: [],
      limits: ['at most 0 gaps a day'],
      ignoresBreaks: true,
    });
  }

  closeRoom(name, times) {
    getOrCreate(this.roomClosures, name, () => []).push(...times);
  }
}
