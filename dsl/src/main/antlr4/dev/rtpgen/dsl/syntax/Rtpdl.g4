// The schema language. docs/reference/language.md says what it means.
//
// After a syntax error, parsing resumes with the next item of `file`, or of a rule whose name ends
// in "Body". Every keyword must be listed in `name`, since no word is reserved.
grammar Rtpdl;

file : packageLine? importLine* declaration* EOF ;

packageLine : 'package' qualifiedName ';' ;

importLine : 'import' qualifiedName ('.' all='*')? ';' ;

declaration
  : annotation*
    ( structDeclaration
    | enumDeclaration
    | payloadDeclaration
    | xrDeclaration
    )
  ;

annotation : '@' name arguments? ;

enumDeclaration : 'enum' name ':' type enumBody ;

enumBody : '{' enumConstant* '}' ;

enumConstant : annotation* name '=' arithmetic ';' ;

structDeclaration : (packed='packed'? 'struct' | union='union') name parameters? membership? structBody ;

parameters : '(' (parameter (',' parameter)*)? ')' ;

parameter : name ':' name ('in' ranges)? ('default' arithmetic)? ;

membership : 'extends' qualifiedName '(' selector (',' selector)* ')' ;

selector : name ('=' 'setting' setting=name 'default' arithmetic | '=' arithmetic | 'in' ranges) ;

structBody : '{' member* '}' ;

member : annotation* (field | reserved | align | byteOrder | let | rule_ | example) ;

field : name ':' type clause* ';' ;

reserved : 'reserved' type clause* ';' ;

align : 'align' arithmetic clause* ';' ;

byteOrder : 'byteorder' name ('if' expression)? ';' ;

let : 'let' name '=' expression ';' ;

rule_ : ('for' index=name 'in' list=expression)? 'require' condition=expression 'else' severity=name? text ';' ;

type : qualifiedName arguments? dimension* ;

dimension : '[' (rest='..' | until='until' expression | expression) ']' ;

clause
  : keyword='=' expression
  | keyword='if' expression
  | keyword='optional'
  | keyword='within' arithmetic
  | keyword='meaningful' 'if' expression
  | keyword='unavailable' arithmetic
  | keyword='in' ranges
  | keyword='unit' text
  | keyword='else' name
  ;

example : 'example' ('(' binding (',' binding)* ')')? text outcome=name? (fieldValues ';'? | ';') ;

binding : name '=' value ;

fieldValues : '{' (fieldValue (',' fieldValue)* ','?)? '}' ;

fieldValue : name ':' value ;

value
  : minus='-'? NUMBER                       # numberValue
  | word=('true' | 'false' | 'null')        # wordValue
  | text                                    # textValue
  | '[' (value (',' value)* ','?)? ']'      # listValue
  | fieldValues                             # structValue
  | name fieldValues?                       # namedValue
  ;

// Signalling. docs/reference/payloads.md says what it means.

payloadDeclaration : 'payload' name STRING (',' STRING)* payloadBody ;

payloadBody : '{' payloadMember* '}' ;

payloadMember : annotation* (fmtp | frame | answerBlock | payloadLine | rule_ | let | table) ;

table : 'let' name (',' name)* '=' 'table' arguments '{' tableRow+ '}' ;

tableRow : tableCell (',' tableCell)* ':' expression (',' expression)* ';' ;

tableCell : range ('|' range)* ;

answerBlock : 'answer' '{' answerStep* '}' ;

answerStep
  : let
  | 'require' condition=expression ';'
  | qualifiedName '=' result=expression ('if' condition=expression)? ';'
  ;

payloadLine
  : (('rate' | 'channels') bounds | 'type' 'dynamic') ('else' name)? ';'                # limitLine
  | 'type' number=signed ('rate' rate=signed)? ('channels' channelCount=signed)? ';'    # staticLine
  | ( 'ptime' ('default' defaultValue=signed)? ('step' step=signed)?
    | 'maxptime' 'default' defaultValue=signed
    ) ';'                                                                               # timeLine
  | 'answer' ('drop' 'unknown' | name) ';'                                              # answerLine
  | 'sample' 'rate' signed ';'                                                          # sampleRateLine
  | 'auxiliary' ';'                                                                     # auxiliaryLine
  | 'body' qualifiedName arguments? ('if' expression)? ('lasts' name)? ';'              # bodyLine
  | 'unit' name ('lasts' arithmetic measure=name)? ';'                                  # unitLine
  ;

// How frames map to packets. docs/reference/frames.md says what it means.

frame : 'frame' ('of' units='units')? ('if' expression)? frameBody ;

frameBody : '{' frameMember* '}' ;

frameMember : annotation* (frameLine | frameExample) ;

frameLine
  : ('whole' | 'several' | 'piece') arithmetic frameClause* ';'                         # carrierLine
  | ('key' | 'begins' | 'leads' | 'skip') 'if' expression ';'                           # testLine
  | ('header' | 'skip') qualifiedName ';'                                               # structLine
  | 'lasts' arithmetic measure=name ';'                                                 # lastsLine
  | 'picture' arithmetic 'by' arithmetic ';'                                            # pictureLine
  | 'step' arithmetic ('covers' arithmetic 'by' arithmetic)? ';'                        # stepLine
  ;

frameClause
  : ('first' | 'last' | 'send') 'if' expression
  | ('size' | 'at' | 'row' | 'column' | 'time') expression
  | ('with' | 'send') target=arithmetic '=' expression
  ;

frameExample : 'example' received='received'? text? '{' exampleLine* '}' ;

exampleLine : (('packet' | 'frame') text ('at' signed)? flags+=('marker' | 'key' | 'damaged')* | 'lost') ';' ;

fmtp : 'fmtp' keyless='keyless'? fmtpBody ;

fmtpBody : '{' fmtpMember* '}' ;

fmtpMember : annotation* (fmtpParameter | rule_ | let | table) ;

fmtpParameter : label ':' textType parameterClause* ';' ;

label : name STRING? | STRING ;

parameterClause : 'optional' | 'repeated' | 'added' | 'default' value | 'answer' name | 'else' name ;

textType
  : 'enum' name? '{' label (',' label)* ','? '}'                     # wordsText
  | ('list' | set='set') '(' STRING ')' 'of' textType                # listText
  | name? '{' textPart+ '}'                                          # groupText
  | name ('(' width=signed ')')? bare='bare'? ('in' bounds)?         # plainText
  ;

textPart : STRING | '[' textPart+ ']' | name ':' textType ('answer' policy=name)? ;

xrDeclaration
  : ('xr' | extension='extension') name STRING (',' STRING)* ('for' qualifiedName (',' qualifiedName)*)?
    ('{' textPart* xrRule* '}' | ';')
  ;

xrRule : annotation* rule_ ;

// Plain numbers, since an expression would take in the strings and brackets that follow in a group.
bounds : bound (',' bound)* ;

bound : low=signed ('..' high=signed)? ;

signed : minus='-'? NUMBER ;

// The text between braces in a rule's message.
placeholder : expression EOF ;

expression
  : arithmetic                                                       # plain
  | expression op=('<' | '<=' | '>' | '>=') arithmetic               # comparison
  | expression 'in' ranges                                           # rangeTest
  | expression op=('==' | '!=') expression                           # logical
  | expression op='&' expression                                     # logical
  | expression op='^' expression                                     # logical
  | expression op='|' expression                                     # logical
  | expression op='&&' expression                                    # logical
  | expression op='||' expression                                    # logical
  | <assoc=right> expression '?' expression ':' expression           # conditional
  ;

arithmetic
  : NUMBER                                                           # number
  | text                                                             # string
  | word=('true' | 'false' | 'this')                                 # word
  | '(' expression ')'                                               # parenthesized
  | function=name '(' index=name 'in' list=expression ':' body=expression ')'  # quantifier
  | name arguments                                                   # call
  | name                                                             # reference
  | arithmetic '.' name                                              # memberAccess
  | arithmetic '[' expression ']'                                    # element
  | op=('!' | '-') arithmetic                                        # unary
  | arithmetic op=('*' | '/' | '%') arithmetic                       # binary
  | arithmetic op=('+' | '-') arithmetic                             # binary
  | arithmetic op=('<<' | '>>') arithmetic                           # binary
  ;

arguments : '(' (expression (',' expression)*)? ')' ;

ranges : range (',' range)* ;

range : arithmetic ('..' arithmetic)? ;

// Strings side by side are joined, so that long ones can be broken across lines.
text : STRING+ ;

qualifiedName : name ('.' name)* ;

name
  : IDENTIFIER
  | 'align' | 'byteorder' | 'default' | 'else' | 'enum' | 'example' | 'extends' | 'for' | 'if'
  | 'import' | 'in' | 'let' | 'meaningful' | 'optional' | 'package' | 'packed' | 'require'
  | 'reserved' | 'setting' | 'struct' | 'unavailable' | 'union' | 'unit' | 'until' | 'within'
  | 'answer' | 'auxiliary' | 'bare' | 'body' | 'channels' | 'drop' | 'dynamic' | 'fmtp' | 'keyless'
  | 'lasts' | 'list' | 'maxptime' | 'of' | 'payload' | 'ptime' | 'rate' | 'step' | 'type'
  | 'unknown' | 'xr' | 'extension' | 'added' | 'repeated' | 'set' | 'table'
  | 'at' | 'begins' | 'by' | 'column' | 'covers' | 'damaged' | 'first' | 'frame' | 'header' | 'key'
  | 'leads' | 'last' | 'lost' | 'marker' | 'packet' | 'picture' | 'piece' | 'received' | 'row' | 'sample'
  | 'send' | 'several' | 'size' | 'skip' | 'time' | 'units' | 'whole' | 'with'
  ;

IDENTIFIER : [a-zA-Z_] [a-zA-Z0-9_]* ;

// Wider than what is valid, so that 0x1g is reported as a bad number.
NUMBER : [0-9] [a-zA-Z0-9_]* ;

STRING : '"' (~["\\\r\n] | '\\' ~[\r\n])* '"' ;

DOC_COMMENT : '///' (~[/\r\n] ~[\r\n]*)? -> channel(HIDDEN) ;

LINE_COMMENT : '//' ~[\r\n]* -> channel(HIDDEN) ;

BLOCK_COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;

// No-break spaces come along with text pasted from a web page.
SPACE : [ \t\r\n\f\u00A0\uFEFF]+ -> skip ;

UNCLOSED_STRING : '"' (~["\\\r\n] | '\\' ~[\r\n])* ;

UNCLOSED_COMMENT : '/*' (~'*' | '*'+ ~[*/])* '*'* EOF ;

STRAY : . ;
