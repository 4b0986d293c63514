// Invented curricula in the shape of a six-course computing campus.

export interface Subject {
  id: string;
  name: string;
  code: string;
  lessons: number;
  semester: number;
  needs: string[];
  isElective: boolean;
}

export interface Curriculum {
  id: string;
  name: string;
  /** Indexes of shifts. */
  shift: number;
  overflow: number;
  since: number;
  /** For each semester on offer, how many of its subjects are. */
  offer: Record<number, number>;
  plan: Subject[];
}

/** Each is an id, "*n" if it has other than two lessons, and a name. */
const CATALOGUE = `FUP*3 Fundamentos de Programação;ARQ Arquitetura de Computadores;MB Matemática Básica;ETI*1 Ética e Legislação;ICC Introdução à Computação;PRE*1 Pré-Cálculo
CAL1 Cálculo I;POO Programação Orientada a Objetos;MD Matemática Discreta;ED Estrutura de Dados;SO Sistemas Operacionais;PE Probabilidade e Estatística;LOG Lógica para Computação
LFA Linguagens Formais e Autômatos;PF Programação Funcional;EDA Estrutura de Dados Avançada;FBD Fundamentos de Banco de Dados;APS Análise e Projeto de Sistemas;LP Linguagens de Programação
PAA Projeto e Análise de Algoritmos;AL Álgebra Linear;WEB Desenvolvimento para Web;RED Redes de Computadores;COMP Compiladores;CG Computação Gráfica;MC Matemática Computacional
ENG Engenharia de Software;IA Inteligência Artificial;IHC Interação Humano-Computador;SD Sistemas Distribuídos;TC Teoria da Computação;EMP Empreendedorismo;PPC*1 Projeto de Pesquisa
AM Aprendizado de Máquina;OC Otimização Combinatória;CRI Criptografia;PI Processamento de Imagens;GRA Teoria dos Grafos;NUV Computação em Nuvem;MOV Desenvolvimento Móvel;MIN Mineração de Dados
TGA Teoria Geral da Administração;TGS Teoria Geral de Sistemas;LAB Laboratório de Programação;GTI Gestão de TI;GP Gerência de Projetos;ASI Auditoria de Sistemas;CON Contabilidade e Custos
BI Inteligência de Negócios;ECO*1 Economia;SGB Sistemas de Gerência de Banco de Dados;EST*5 Estágio Supervisionado;ECM Comércio Eletrônico;MPN Modelagem de Processos;SOC*1 Computação e Sociedade
IES Introdução à Engenharia de Software;REQ Requisitos de Software;PDS Projeto Detalhado de Software;PRO Processos de Software;VV Verificação e Validação;ASW Arquitetura de Software;GC Gerência de Configuração
QS Qualidade de Software;MAN Manutenção de Software;REU Reúso de Software;PER Persistência de Dados;MF Métodos Formais;EXP Experimentação em Software;CONC Programação Concorrente;PIN*3 Projeto Integrado
INF*3 Informática e Organização;ASO Administração de Sistemas Linux;ASWN Administração de Sistemas Windows;INT Internet e TCP/IP;SCR Programação de Scripts;SEG Segurança da Informação;RSF Redes sem Fio
RAV Redes de Alta Velocidade;SRV Serviços de Redes;GR Gerência de Redes;ADR Análise de Desempenho;PRR Projeto de Redes;LIR*1 Laboratório de Infraestrutura;LIB*1 Libras;FOR Perícia Forense;VIR Virtualização
CD Circuitos Digitais;CAL2 Cálculo II;FIS1 Mecânica;FIS2 Eletromagnetismo;EDO Equações Diferenciais;CE Circuitos Elétricos;ELE Eletrônica;MIC*3 Microcontroladores;SIN Sinais e Sistemas;EMB Sistemas Embarcados
CTL Sistemas de Controle;STR Sistemas de Tempo Real;INS Instrumentação;ROB Robótica;PDSI Processamento de Sinais;ARQ2 Arquitetura de Computadores II
DES1 Desenho I;DES2 Desenho II;HA História da Arte;HD História do Design;PSI Psicologia e Percepção;SEM Semiótica;TIP Tipografia;FOT Fotografia Digital;CV Comunicação Visual;MM Multimídia
MOD Modelagem Tridimensional;DA Direção de Arte;AIHC Avaliação de Interfaces;PIW Projeto de Interfaces Web;ANI Animação;JOG Design de Jogos;AI Arquitetura da Informação;MKT Marketing;DI Design e Inovação`;

const catalogue = new Map(
  CATALOGUE.split(/[;\n]/).map((entry, index) => {
    const [, id, lessons = '2', name] = /^(\w+)(?:\*(\d))? (.+)$/.exec(entry)!;
    return [
      id,
      { id, name, lessons: Number(lessons), code: `CMP${String(index + 1).padStart(4, '0')}` },
    ];
  }),
);

/** "|" ends a semester, "A<B+C" gives A two prerequisites, and "?" marks an elective. */
function subjectsIn(plan: string): Subject[] {
  return plan.split('|').flatMap((entries, index) =>
    entries.split(' ').map(entry => {
      const [id, needs] = entry.replace('?', '').split('<');
      return {
        ...catalogue.get(id)!,
        semester: index + 1,
        needs: needs?.split('+') ?? [],
        isElective: entry.endsWith('?'),
      };
    }),
  );
}

export const CURRICULA: Curriculum[] = [
  {
    id: 'CC',
    name: 'Ciência da Computação',
    shift: 0,
    overflow: 1,
    since: 2010,
    offer: { 1: 2, 2: 5, 4: 5, 6: 5, 8: 4 },
    plan: subjectsIn(
      'FUP ARQ MB ETI ICC PRE|CAL1<PRE POO<FUP MD<MB ED<FUP SO<ARQ|PE<MB LOG<MD LFA<MD PF EDA<ED|FBD APS<POO LP<POO PAA<MD+ED AL|WEB<POO RED COMP<LFA CG<AL MC<AL|ENG<POO IA<LOG IHC SD<SO TC<LFA|EMP NUV<SD? MOV<POO? GRA<MD?|PPC<TC AM<PE? OC<PAA? CRI<MD?',
    ),
  },
  {
    id: 'SI',
    name: 'Sistemas de Informação',
    shift: 0,
    overflow: 1,
    since: 2007,
    offer: { 1: 1, 2: 5, 4: 5, 6: 5, 8: 5 },
    plan: subjectsIn(
      'MB FUP TGA ICC ETI|LAB<FUP CAL1<MB ARQ MD<MB TGS<TGA|POO<FUP ED<LAB PE<CAL1 SO<ARQ LOG<MD|FBD<ED APS<POO RED<SO GTI<TGS ECO|ENG<APS WEB<POO LP<POO IHC GP<GTI|SGB<FBD ASI<RED CON MPN<APS MOV<POO|EMP PPC SD<RED AM<PE? IA<LOG?|EST<ENG SOC BI<FBD? ECM<WEB? MIN<PE?',
    ),
  },
  {
    id: 'ES',
    name: 'Engenharia de Software',
    shift: 1,
    overflow: 0,
    since: 2010,
    offer: { 1: 1, 3: 4, 5: 5, 7: 5, 8: 4 },
    plan: subjectsIn(
      'MB FUP IES ICC ETI|POO<FUP ARQ MD<MB LAB<FUP PE<MB|PIN<POO REQ<IES SO<ARQ SOC|ED<LAB APS<POO FBD LOG<MD LP<POO RED|PDS<APS PRO<IES VV<REQ GC<IES PER<FBD|PAA<ED+MD IHC WEB<POO GP<PRO EMP|ASW<PDS QS<VV MAN<PDS PPC CONC<SO?|EST<ASW REU<PDS? MF<LOG? EXP<PE?',
    ),
  },
  {
    id: 'RC',
    name: 'Redes de Computadores',
    shift: 2,
    overflow: 1,
    since: 2010,
    offer: { 1: 2, 2: 5, 4: 5, 6: 5 },
    plan: subjectsIn(
      'INF MB FUP TGA ETI|RED<INF SO<INF POO<FUP PE<MB ASWN<INF|INT<RED ASO<SO SCR<FUP FBD EMP|SEG<INT RSF<RED SRV<ASO LIR<INT SD<SO|RAV<INT GP WEB<POO NUV<SD PPC|GR<SRV ADR<PE PRR<LIR FOR<SEG? VIR<ASO?',
    ),
  },
  {
    id: 'EC',
    name: 'Engenharia de Computação',
    shift: 1,
    overflow: 0,
    since: 2011,
    offer: { 2: 5, 4: 4, 6: 5 },
    plan: subjectsIn(
      'FUP CAL1 CD ICC ETI|CAL2<CAL1 ED<FUP ARQ<CD FIS1<CAL1 AL|POO<FUP EDO<CAL2 FIS2<FIS1 ARQ2<ARQ PE<CAL1|MIC<ARQ2 CE<FIS2 SIN<EDO MD|SO<ARQ ELE<CE RED IA<ED APS<POO|EMB<MIC CTL<SIN STR<SO INS<ELE PDSI<SIN|ROB<CTL? EMP PPC CONC<SO?',
    ),
  },
  {
    id: 'DD',
    name: 'Design Digital',
    shift: 1,
    overflow: 0,
    since: 2011,
    offer: { 2: 5, 4: 5, 6: 4 },
    plan: subjectsIn(
      'DES1 HA PSI FUP ETI|DES2<DES1 HD<HA SEM FOT MM|TIP<HD CV<SEM IHC<PSI POO<FUP SOC|MOD<DES2 DA<CV AIHC<IHC PIW<FUP AI<IHC|WEB<PIW REQ GP EMP MOV<POO|ANI<MOD JOG<MM MKT DI<DA|PPC ECM? CG?',
    ),
  },
];
