; The house's sizes, in mm.
#define WIDTH 40
#define WALL 25
#define RIDGE 42
