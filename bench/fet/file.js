// A .fet file, as far as its hard constraints need it.
import { DomUtils, parseDocument } from 'htmlparser2';

export const all = (node, name) => node?.children.filter(child => child.name === name) ?? [];
export const texts = (node, name) => all(node, name).map(DomUtils.textContent);
export const text = (node, name) => texts(node, name)[0];
export const number = (node, name) => Number(text(node, name));

const isActive = node => text(node, 'Active') !== 'false';

export function readFet(xml) {
  const [root] = all(parseDocument(xml, { xmlMode: true }), 'fet');
  const listed = (list, name) => all(all(root, list)[0], name);
  const names = (list, name) => listed(list, name).map(node => text(node, 'Name'));
  const sets = studentSetsOf(listed('Students_List', 'Year'));
  const constraints = ['Time_Constraints_List', 'Space_Constraints_List']
    .flatMap(list => all(root, list)[0].children)
    .filter(node => node.name && isActive(node))
    .map(node => ({
      node,
      kind: node.name.replace('Constraint', ''),
      isHard: number(node, 'Weight_Percentage') === 100,
    }));
  return {
    days: names('Days_List', 'Day'),
    hours: names('Hours_List', 'Hour'),
    teachers: names('Teachers_List', 'Teacher'),
    rooms: listed('Rooms_List', 'Room').map(node => ({
      name: text(node, 'Name'),
      building: text(node, 'Building'),
      capacity: number(node, 'Capacity'),
    })),
    sets,
    activities: listed('Activities_List', 'Activity')
      .filter(isActive)
      .map(node => activityOf(node, sets)),
    constraints,
  };
}

/** By name: its size, and the smallest sets within it. */
function studentSetsOf(years) {
  const sets = new Map();
  function add(node) {
    const name = text(node, 'Name');
    const within = [...all(node, 'Group'), ...all(node, 'Subgroup')].flatMap(add);
    const leaves = within.length > 0 ? [...new Set(within)] : [name];
    sets.set(name, { size: number(node, 'Number_of_Students'), leaves });
    return leaves;
  }
  years.forEach(add);
  return sets;
}

function activityOf(node, sets) {
  const students = texts(node, 'Students');
  const counted = students.reduce((total, name) => total + sets.get(name).size, 0);
  return {
    id: text(node, 'Id'),
    subject: text(node, 'Subject'),
    tags: texts(node, 'Activity_Tag'),
    teachers: texts(node, 'Teacher'),
    students,
    leaves: [...new Set(students.flatMap(name => sets.get(name).leaves))],
    duration: number(node, 'Duration'),
    size: Number(text(node, 'Number_Of_Students') ?? counted),
  };
}
