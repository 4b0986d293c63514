grammar Pahd

// Every keyword is also an ID (see parsing/lexing.ts), so a new keyword never breaks a name.
// For that to stay unambiguous, a name may only stand where one is compulsory.

entry File:
    (imports+=Import | declarations+=Declaration)*;

Import:
    'import' path=STRING;

Declaration:
    Week | Calendar | Course | Teacher | Room | SemesterName | CostSource | Curriculum | Habits | Turma | Relation | Rules | Travel | StatedCost | Solve | Timetable;

// ---- The week

Week:
    {infer Week} 'week' '{' (dayLists+=DayList | shifts+=Shift | slots+=Slot | spans+=Span | closures+=Closed)* '}';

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
    day=[Day:ID] start=CLOCK ('-' end=CLOCK)?;

// The alternatives are inlined, since a rule that only calls other rules gives each place a second
// node, and some files have tens of thousands of places.
Place:
    {infer TimeReference} day=[Day:ID] start=CLOCK ('-' end=CLOCK)?
    | {infer SlotReference} slot=[Slot:ID];

At:
    'at' places+=Place (',' places+=Place)*;

// Only a discipline has alternatives: in a timetable, `or` may be the next line's turma.
Fixing infers At:
    'at' places+=FixedPlace (',' places+=FixedPlace)* ('or' alternatives+=Alternative)*;

FixedPlace infers Place:
    {infer TimeReference} day=[Day:ID] start=CLOCK ('-' end=CLOCK)? ('(' weeks=TeachingWeeks ')')?
    | {infer SlotReference} slot=[Slot:ID];

Alternative:
    places+=Place (',' places+=Place)*;

type DayOrShift = Day | Shift;

// The shift is the one optional name, so it is a WORD: any name but a keyword that could come next.
When:
    whole=[DayOrShift:ID] (shift=[Shift:WORD] | start=CLOCK ('-' end=CLOCK)?)?;

Unavailable:
    'unavailable' times+=When (',' times+=When)*;

Closed:
    'closed' times+=When (',' times+=When)*;

Avoid:
    'avoid' times+=When (',' times+=When)* weight=Weight?;

Weight:
    'weight' value=NUMBER;

Calendar:
    {infer Calendar} 'calendar' '{' clauses+=CalendarClause* '}';

CalendarClause:
    TermDates | Holidays | Zone;

TermDates:
    'from' first=DATE 'to' last=DATE;

Holidays:
    'holidays' breaks+=Break (',' breaks+=Break)*;

Break:
    first=DATE ('to' last=DATE)?;

Zone:
    'zone' value=STRING;

// ---- The offer

SemesterName:
    'semester' value=NUMBER;

Course:
    'course' name=ID title=STRING? clauses+=CourseClause*;

CourseClause:
    InShift | Overflow | CourseCodes;

CourseCodes:
    'code' values+=(ID | STRING | NUMBER) (',' values+=(ID | STRING | NUMBER))*;

InShift:
    'shift' shifts+=[Shift:ID] (',' shifts+=[Shift:ID])*;

Overflow:
    'overflow' shift=[Shift:ID];

Teacher:
    'teacher' name=ID title=STRING? clauses+=TeacherClause*;

TeacherClause:
    Unavailable | Avoid;

Room:
    'room' name=ID title=STRING? clauses+=RoomClause*;

RoomClause:
    Kind | Capacity | Building | Unavailable;

Building:
    'building' value=(ID | STRING | NUMBER);

Kind:
    'kind' value=ID;

Capacity:
    'capacity' value=NUMBER;

Relation:
    (
        words+=('apart' | 'together' | 'overlap' | 'share' | 'before' | 'consecutive')
        | words+='same' words+=('day' | 'hour' | 'room')
        | words+='different' words+='days'
        | words+='not' words+='consecutive'
    )
    members+=DisciplineReference (',' members+=DisciplineReference)+ weight=Weight?;

Travel:
    'travel' buildings+=(ID | STRING | NUMBER) ',' buildings+=(ID | STRING | NUMBER) value=NUMBER weight=Weight?;

Rules:
    'rules' 'for' (
        'teacher' teachers+=[Teacher:ID] (',' teachers+=[Teacher:ID])*
        | 'turma' turmas+=[Turma:ID] (',' turmas+=[Turma:ID])*
        | 'all' everyone=('teachers' | 'turmas')
    ) '{' limits+=Limit* '}';

// The rule accepts combinations that are not real limits, so that a check can name the real ones.
Limit:
    'at' words+=('most' | 'least') value=NUMBER (
        words+=('day' | 'days' | 'period' | 'periods' | 'shift' | 'shifts' | 'gap' | 'gaps' | 'hour' | 'hours' | 'minute' | 'minutes')
        | words+='building' words+=('change' | 'changes')
    ) (
        words+='a' words+=('day' | 'week')
        | words+='in' words+='a' words+='row'
        | words+='of' words+='rest'
        | words+='between' words+='buildings'
    ) ('in' shifts+=[Shift:ID] (',' shifts+=[Shift:ID])*)? weight=Weight?;

Turma:
    'turma' name=ID 'course' course=[Course:ID] 'semester' semester=NUMBER closures+=Unavailable* '{' disciplines+=Discipline* '}';

Discipline:
    optional?=OPTIONAL? 'discipline' name=ID title=STRING? clauses+=DisciplineClause*;

DisciplineClause:
    Code | Part | TiedTo | Lessons | Length | Span | IgnoreSlots | TeachingWeeks | InShift | Sharing | Fixing | OnDays | TaughtBy | Unavailable | Kind | Size | InRooms | NoRoom;

InRooms:
    'in' rooms+=[Room:ID] ('or' rooms+=[Room:ID])*;

NoRoom:
    {infer NoRoom} 'no' 'room';

OnDays:
    'on' days+=[Day:ID] (',' days+=[Day:ID])*;

TaughtBy:
    'teacher' teachers+=[Teacher:ID] (',' teachers+=[Teacher:ID])*;

Size:
    'size' value=NUMBER;

Code:
    'code' value=(ID | STRING | NUMBER);

Part:
    'part' value=(ID | STRING | NUMBER);

TiedTo:
    'with' section=DisciplineReference;

Lessons:
    'lessons' value=NUMBER;

Length:
    'length' values+=NUMBER (',' values+=NUMBER)*;

IgnoreSlots:
    {infer IgnoreSlots} 'ignore' 'slots';

// "1-4,6-9" is lexed with the NUMBER "4,6" in it, so the parts are joined and split again later.
TeachingWeeks:
    'weeks' (parity=('odd' | 'even') | parts+=NUMBER (parts+=(',' | '-') parts+=NUMBER)*);

Sharing:
    (required?='required' | 'optional') 'for' turmas+=[Turma:ID] (',' turmas+=[Turma:ID])*;

// ---- The students

CostSource:
    History | Demand | ExportedCosts;

History:
    {infer History} 'history' '{' clauses+=HistoryClause* '}';

HistoryClause:
    Tables | ReferenceTerm | Alpha | Active | CountOwner | Forecast | Results | PassMark;

Tables:
    kind=('enrolments' | 'approvals' | 'students' | 'prerequisites' | 'equivalences' | 'disciplines' | 'classes') links+=Link (',' links+=Link)*;

Demand:
    kind='demand' links+=Link (',' links+=Link)*;

ExportedCosts:
    'costs' link=Link;

Curriculum:
    kind='curriculum' (links+=Link (',' links+=Link)*)?;

Link:
    path=STRING ('sheet' sheet=STRING)? clauses+=LinkClause* ('columns' '{' (columns+=NamedColumn ','?)* '}' clauses+=LinkClause*)?;

LinkClause:
    FilePeriod | Commas | ForCourse;

ForCourse:
    'for' course=[Course:ID];

FilePeriod:
    'period' value=NUMBER;

Commas:
    'commas' meaning=('all' | 'any');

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

Forecast:
    {infer Forecast} 'forecast';

Results:
    (passed?='passed' | 'failed') words+=STRING (',' words+=STRING)*;

PassMark:
    'passed' 'from' value=NUMBER;

// ---- Solving

Habits:
    'habits' path=STRING;

Solve:
    {infer Solve} 'solve' '{' clauses+=SolveClause* '}';

SolveClause:
    Minimize | TimeLimit | Seed | Near;

Near:
    'near' path=STRING ('moves' value=NUMBER)?;

Minimize:
    'minimize' figure=('cost' | 'lost');

TimeLimit:
    'time' value=NUMBER;

Seed:
    'seed' value=NUMBER;

Timetable:
    'timetable' name=ID '{' entries+=Entry* '}';

Entry:
    target=DisciplineReference at=At ('in' rooms+=[Room:ID] (',' rooms+=[Room:ID])*)?;

DisciplineReference:
    turma=[Turma:ID] '.' discipline=[Discipline:ID];

// ---- Words

hidden terminal WS: /[\s\u200B]+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;

// The parser cannot look past the end of a discipline, so the lexer tells `optional discipline`
// from `optional for`.
terminal OPTIONAL: /optional(?=\s+discipline\s)/;
terminal DATE: /\d{4}-\d\d?-\d\d?|\d\d?\/\d\d?\/\d{4}/;
terminal CLOCK: /\d{1,2}[:h]\d\d/;
// Uses ranges instead of \p{L}, because the `u` flag breaks names that begin with a keyword.
terminal WORD: /\d*[A-Za-z_\u00AA\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0370-\u04FF\u1E00-\u1EFF](-?[\w\u00AA\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F\u0300-\u04FF\u1E00-\u1EFF])*/;
// The lexer never emits an ID itself. ID is the category of every WORD and every keyword.
terminal ID: WORD;
terminal NUMBER: /\d+([.,]\d+)?/;
terminal STRING: /"(\\[^\n\r]|[^"\\\n\r])*"|\u201C[^"\u201D\n\r]*["\u201D]/;
