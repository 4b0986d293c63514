// Simulated histories of any length: the students of campus-78, over and over under new ids.

import { strToU8, zipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const rowsOf = name =>
  readFileSync(`examples/campus-78/data/${name}`, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map(line => line.split(','));
const [ENROLMENTS, COURSE_OF] = [rowsOf('matriculas.csv'), new Map(rowsOf('alunos.csv'))];

function* enrolments(count) {
  for (let index = 0; index < count; index++) {
    const [student, code, period, result] = ENROLMENTS[index % ENROLMENTS.length];
    yield {
      student: `${Math.floor(index / ENROLMENTS.length) + 1}${student}`,
      code,
      period,
      result,
      course: COURSE_OF.get(student),
    };
  }
}

const HEADER = ['matricula', 'codigo', 'periodo', 'resultado', 'curso'];

const table = count => [HEADER, ...Array.from(enrolments(count), Object.values)];

export function plainCsv(count) {
  return table(count).join('\n');
}

/** With many columns and long texts, as a registrar's system exports it. */
export function wideCsv(count) {
  const header =
    'ano,periodo,codigo_turma,codigo,nome_disciplina,ch,descricao,unidade,id_discente,id_situacao_matricula,resultado,media,faltas,curso';
  const lines = Array.from(enrolments(count), ({ student, code, period, result, course }) => [
    ...period.split('.'),
    '01A',
    code,
    `"FUNDAMENTOS E APLICAÇÕES DE ${code}, TEORIA E PRÁTICA"`,
    64,
    'CONSOLIDADA',
    'COORDENAÇÃO DO CAMPUS SIMULADO',
    student.padStart(32, 'f'),
    4,
    result,
    7.5,
    2,
    course,
  ]);
  return [header, ...lines].join('\r\n');
}

export function workbook(count) {
  const strings = new Map();
  const cell = (value, column, row) => {
    if (!strings.has(value) && Number.isNaN(Number(value))) strings.set(value, strings.size);
    return `<c r="${'ABCDE'[column]}${row}"${strings.has(value) ? ' t="s"' : ''}><v>${strings.get(value) ?? value}</v></c>`;
  };
  const rows = table(count).map(
    (values, index) =>
      `<row r="${index + 1}">${values.map((value, column) => cell(value, column, index + 1)).join('')}</row>`,
  );
  return zipSync(
    {
      'xl/workbook.xml': strToU8(
        '<workbook><sheets><sheet name="Dados" r:id="a"/></sheets></workbook>',
      ),
      'xl/_rels/workbook.xml.rels': strToU8(
        '<Relationships><Relationship Id="a" Target="sheet.xml"/><Relationship Id="b" Type="/sharedStrings" Target="strings.xml"/></Relationships>',
      ),
      'xl/strings.xml': strToU8(
        `<sst>${[...strings.keys()].map(text => `<si><t>${text}</t></si>`).join('')}</sst>`,
      ),
      'xl/sheet.xml': strToU8(`<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`),
    },
    { level: 1 },
  );
}

export function webPage(count) {
  const rows = table(count).map(values => `<tr><td>${values.join('</td><td>')}</td></tr>`);
  return `<html><body><table>${rows.join('\n')}</table></body></html>`;
}

export function ods(count) {
  const cell = value =>
    `<table:table-cell office:value-type="string" calcext:value-type="string"><text:p>${value}</text:p></table:table-cell>`;
  const rows = table(count).map(
    values => `<table:table-row>${values.map(cell).join('')}</table:table-row>`,
  );
  const content = `<office:document-content><office:body><table:table table:name="Dados">${rows.join('')}</table:table></office:body></office:document-content>`;
  return zipSync({ 'content.xml': Buffer.from(content) }, { level: 1 });
}

/**
 * In a process of its own: SheetJS takes gigabytes to write one, and what is measured would inherit
 * that peak.
 */
export function xls(count) {
  const script = `const { read, write } = require('@e965/xlsx');
    const book = read(fs.readFileSync(0), { raw: true });
    process.stdout.write(write(book, { bookType: 'biff8', type: 'buffer' }));`;
  return execFileSync(process.execPath, ['-e', script], { input: plainCsv(count), maxBuffer: 1e8 });
}
