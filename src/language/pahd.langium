grammar Pahd

// Every keyword is also an ID (see lexing.ts), so a new keyword never breaks a name.
// For that to stay unambiguous, a name may only stand where one is compulsory.

entry File:
    (imports+=Import | declarations+=Declaration)*;

Import:
    'import' path=STRING;

Declaration:
    Week | Course | SemesterName | CostSource | Turma | StatedCost | Solve | Timetable;

// ---- The week

Week:
    {infer Week} 'week' '{' (dayLists+=DayList | shifts+=Shift | slots+=Slot | spans+=Span)* '}';

DayList:
    'days' days+=Day (',' days+=Day)*;

Day:
    name=ID ('sigaa' sigaa=NUMBER)?;

Shift:
    'shift' name=ID '{' periods+=Period (',' periods+=Period)* '}';

Period:
    start=CLOCK '-' end=CLOCK ('sigaa' sigaa=ID)?;

Slot:
    'slot' name=ID '{' times+=TimeReference (',' times+=TimeReference)* '}';

Span:
    'span' value=NUMBER;

TimeReference:
    day=[Day:ID] start=CLOCK;

SlotReference:
    slot=[Slot:ID];

Place:
    TimeReference | SlotReference;

At:
    'at' places+=Place (',' places+=Place)*;

// ---- The offer

SemesterName:
    'semester' value=NUMBER;

Course:
    'course' name=ID title=STRING? clauses+=CourseClause*;

CourseClause:
    InShift | Overflow;

InShift:
    'shift' shift=[Shift:ID];

Overflow:
    'overflow' shift=[Shift:ID];

Turma:
    'turma' name=ID 'course' course=[Course:ID] 'semester' semester=NUMBER '{' disciplines+=Discipline* '}';

Discipline:
    optional?=OPTIONAL? 'discipline' name=ID title=STRING? clauses+=DisciplineClause*;

DisciplineClause:
    Code | Lessons | InShift | Sharing | At;

Code:
    'code' value=(ID | STRING | NUMBER);

Lessons:
    'lessons' value=NUMBER;

Sharing:
    (required?='required' | 'optional') 'for' turmas+=[Turma:ID] (',' turmas+=[Turma:ID])*;

// ---- The students

CostSource:
    History | Demand | ExportedCosts;

History:
    {infer History} 'history' '{' clauses+=HistoryClause* '}';

HistoryClause:
    Tables | ReferenceTerm | Alpha | Active | CountOwner | Results;

Tables:
    kind=('enrolments' | 'approvals' | 'students' | 'prerequisites' | 'equivalences' | 'disciplines') links+=Link (',' links+=Link)*;

Demand:
    kind='demand' links+=Link (',' links+=Link)*;

ExportedCosts:
    'costs' link=Link;

Link:
    path=STRING ('sheet' sheet=STRING)? ('columns' '{' (columns+=NamedColumn ','?)* '}')?;

NamedColumn:
    role=ID header=STRING;

StatedCost:
    'cost' a=DisciplineReference ',' b=DisciplineReference '=' value=NUMBER;

ReferenceTerm:
    'reference' value=NUMBER;

Alpha:
    'alpha' value=NUMBER;

Active:
    'active' (value=NUMBER | all?='all');

CountOwner:
    {infer CountOwner} 'count' 'owner';

Results:
    (passed?='passed' | 'failed') words+=STRING (',' words+=STRING)*;

// ---- Solving

Solve:
    {infer Solve} 'solve' '{' clauses+=SolveClause* '}';

SolveClause:
    Minimize | TimeLimit | Seed;

Minimize:
    'minimize' figure='cost';

TimeLimit:
    'time' value=NUMBER;

Seed:
    'seed' value=NUMBER;

Timetable:
    'timetable' name=ID '{' entries+=Entry* '}';

Entry:
    target=DisciplineReference at=At;

DisciplineReference:
    turma=[Turma:ID] '.' discipline=[Discipline:ID];

// ---- Words

hidden terminal WS: /[\s\u200B]+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;

// The parser cannot see past the end of a discipline, so the lexer tells `optional discipline` from `optional for`.
terminal OPTIONAL: /optional(?=\s+discipline\s)/;
terminal CLOCK: /\d{1,2}[:h]\d\d/;
// Ranges, not \p{L}: with the `u` flag, names that begin with a keyword break.
terminal ID: /\d*[A-Za-z_\u00AA\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0370-\u04FF\u1E00-\u1EFF](-?[\w\u00AA\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0300-\u04FF\u1E00-\u1EFF])*/;
terminal NUMBER: /\d+([.,]\d+)?/;
terminal STRING: /"(\\[^\n\r]|[^"\\\n\r])*"|\u201C[^"\u201D\n\r]*["\u201D]/;
