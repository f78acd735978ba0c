// Small Objective-C files that the rules' tests, and the tests judged by clang, build their cases from.
import { dedent } from './check';

export const foundation = '#import <Foundation/Foundation.h>\n';

/** A file that imports Foundation. */
export const file = (text: string) => foundation + dedent(text);

/** A function around `code`, with values of common types at hand. */
export const body = (code: string, declarations = '') =>
  `${foundation}${declarations}
void run(NSString *text, NSArray *items, id thing, Class type, SEL action, char *bytes, BOOL flag, int n, double x) {
${dedent(code)}
}
`;

/** Code for `body`, before and after its fix. */
export type FixCases = readonly (readonly [before: string, after: string])[];

export const fixCases = {
  'null-literal-kind': [
    ['text = NULL;', 'text = nil;'],
    ['type = nil;', 'type = Nil;'],
    ['if (nil != bytes) return;', 'if (NULL != bytes) return;'],
    ['SEL other = flag ? action : nil;', 'SEL other = flag ? action : NULL;'],
    ['NSError **error = nil;', 'NSError **error = NULL;'],
    ['void (^done)(void) = Nil;', 'void (^done)(void) = nil;'],
  ],
  'bool-literal-kind': [
    ['flag = TRUE;', 'flag = YES;'],
    ['BOOL other = false;', 'BOOL other = NO;'],
    ['if (flag == FALSE) return;', 'if (flag == NO) return;'],
    ['if (flag == YES) return;', 'if (flag) return;'],
    ['if (n && TRUE == [text isEqual:thing]) return;', 'if (n && [text isEqual:thing]) return;'],
    ['while (flag != YES) n++;', 'while (!flag) n++;'],
    ['n = YES != (BOOL)n;', 'n = !(BOOL)n;'],
    ['n += flag == YES;', 'n += flag != NO;'],
  ],
  'pointer-to-scalar': [
    ['NSInteger *count = [text integerValue];', 'NSInteger count = [text integerValue];'],
    ['BOOL* done = YES;', 'BOOL done = YES;'],
    ['BOOL * done = NO; if (done) return;', 'BOOL done = NO; if (done) return;'],
    ['double*half = x / 2;', 'double half = x / 2;'],
    ['int a = 1, *b = n + 1, *c = &a;', 'int a = 1, b = n + 1, *c = &a;'],
    ['NSUInteger *count; count = items.count;', 'NSUInteger count; count = items.count;'],
  ],
  'format-string': [
    ['NSLog("ready");', 'NSLog(@"ready");'],
    ['printf(@"%d" @"\\n", n);', 'printf("%d" "\\n", n);'],
    ['NSLog(@"n is %@.", n);', 'NSLog(@"n is %d.", n);'],
    ['NSLog(@"%@", 5);', 'NSLog(@"%d", 5);'],
    ['NSLog(@"%@", n + 1);', 'NSLog(@"%@", @(n + 1));'],
    ['NSLog(@"%@", items.count);', 'NSLog(@"%lu", (unsigned long)items.count);'],
    [
      'NSLog(@"%@", flag ? [text integerValue] : [thing integerValue]);',
      'NSLog(@"%ld", (long)(flag ? [text integerValue] : [thing integerValue]));',
    ],
    ['NSLog(@"%d" " and %ld", n, text);', 'NSLog(@"%d" " and %@", n, text);'],
    ['NSLog(@"%x", text);', 'NSLog(@"%p", text);'],
    ['NSLog(@"%-8d", x);', 'NSLog(@"%-8f", x);'],
    ['NSLog(@"%.2f", n / 2);', 'NSLog(@"%.2f", (double)(n / 2));'],
    ['NSLog(@"%@", bytes);', 'NSLog(@"%s", bytes);'],
    ['NSLog(@"%@", action);', 'NSLog(@"%@", NSStringFromSelector(action));'],
    ['NSLog(@"%d", NSMakeRange(0, 1));', 'NSLog(@"%@", NSStringFromRange(NSMakeRange(0, 1)));'],
    ['printf("%s", text);', 'printf("%s", [text UTF8String]);'],
  ],
} satisfies Record<string, FixCases>;
