import { expect, it } from 'vitest';
import { imported } from '../support/importing.js';
import { csv } from '../support/semesters.js';

const importedWith = (first, second) =>
  imported(['codigo,horario', 'N1,2M12', 'N2,2M12'], {
    'matriculas.csv': csv(
      'discente,id_curso,codigo,periodo,resultado',
      `1,${first},N1,2025.1,REPROVADO`,
      `2,${second},N2,2025.1,REPROVADO`,
    ),
  });

it("takes the history's only course to be the semester's, and says so", async () => {
  const { codes } = await importedWith(5005, 5005);
  expect(codes).toContain('history/only-course');
  expect(codes).not.toContain('history/unknown-course');
});

it('does not choose between two', async () => {
  const { codes } = await importedWith(5005, 6006);
  expect(codes).toContain('history/unknown-course');
  expect(codes).not.toContain('history/only-course');
});
