; Inputs and outputs, by their suggested M-variables
#define SPINDLE_ON       M1
#define SPINDLE_REVERSE  M2
#define COOLANT_ON       M3
#define OPTIONAL_STOP    M11    ; machine input 1
#define PROGRAM_RUNNING  M180
#define X_MM             ((M161+M164)/(I108*32*1000))

; The library's own state
#define SPINDLE_RPM      P900   ; what a spindle drive would be sent
#define RPM_LIMIT        P901
#define SURFACE_MODE     P902   ; 1 after G96
#define REWIND_WANTED    P903

; The card keeps the latest S word here
#define S_WORD           Q127

; READ puts the n-th letter in Q(100+n), and sets bit n-1 of Q100 if it was given
#define ARG_C  Q103
#define ARG_F  Q106
#define ARG_P  Q116
#define ARG_S  Q119
#define ARG_X  Q124
#define ARG_Y  Q125
#define ARG_Z  Q126
#define HAS_C  Q100&$000004!=0
#define HAS_F  Q100&$000020!=0
#define HAS_P  Q100&$008000!=0
#define HAS_S  Q100&$040000!=0
#define HAS_X  Q100&$800000!=0
#define HAS_Y  Q100&$1000000!=0
#define HAS_Z  Q100&$2000000!=0

; The time unit of F, in ms
#define FEED_TIME        I190
#define MINUTE           60000
