// How the SDK's functions and macros treat the program's state.
import { namePattern } from './word-lists';

const pureFunctions = namePattern(`
  (a?(sin|cos|tan)h?|atan2|sqrt|cbrt|pow|hypot|exp(2|m1)?|log(2|10|1p)?|erfc?|ldexp|copysign)[fl]?
  (floor|ceil|l?l?round|l?l?rint|nearbyint|trunc|fabs|fmod|remainder|fmin|fmax|fdim|fma)[fl]? l?l?abs
  is(alnum|alpha|blank|digit|lower|upper|space|punct|print|xdigit|nan|inf|finite) to(lower|upper) (hton|ntoh)(s|l|ll)
  CG(Point|Size|Rect|Vector)Make CGRectGet(Width|Height|(Min|Mid|Max)[XY]) NSMake(Point|Size|Rect|Range)
  NS(Width|Height|(Min|Mid|Max)[XY]|MaxRange) __builtin_expect MIN MAX ABS
`);

/** Its result rests on the values of its arguments alone, and it changes none of the program's objects. */
export const isPureFunction = (name: string): boolean => pureFunctions.test(name);

const assertions = namePattern('assert NSC?Assert[1-5]? NSC?ParameterAssert __Check(_[A-Z]*)?');

/** A release build drops it with its arguments. The first is the condition, and the rest are evaluated if that fails. */
export const isAssertion = (name: string): boolean => assertions.test(name);
