import { expect, it } from 'vitest';
import { shortNamer, tidyTitle } from '../../src/importing/names.js';

it('tidies a title in capitals, and no other', () => {
  expect(
    ['CÁLCULO DIFERENCIAL E INTEGRAL III', 'GESTÃO DE TI', 'INTERNET E TCP/IP', 'Web de dados'].map(
      tidyTitle,
    ),
  ).toEqual([
    'Cálculo Diferencial e Integral III',
    'Gestão de TI',
    'Internet e TCP/IP',
    'Web de dados',
  ]);
});

it('gives each title its own short name, and the same title the same one', () => {
  expect(
    [
      'Estrutura de Dados',
      'Cálculo II',
      'Eletrônica Digital',
      'ESTRUTURA DE DADOS',
      '3D',
      '日本語',
      '?',
      'C++',
      'C#',
      'C',
    ].map(shortNamer()),
  ).toEqual(['ED', 'CAL2', 'ELDI', 'ED', 'D3D', 'D', 'D_2', 'C', 'C_2', 'C_3']);
});
