import { test } from 'vitest';
import { check, checkFix, checkNoFix } from './check';
import { body, file, fixCases } from './objc-examples';

const options = { rules: ['null-literal-kind'] };

test.each(fixCases['null-literal-kind'])('mends %s', (before, after) => checkFix(body(before), body(after), options));

test('follows arguments, results, properties and the addresses of weakly linked constants', () =>
  check(
    file(`
      @interface Store : NSObject
      @property Class itemClass;
      - (id)open:(const char *)path;
      @end
      @implementation Store
      - (id)open:(const char *)path {
        if (&UIWeakConstant != nil) [self open:nil];
        //                     ^^^ null-literal-kind: a C pointer is written 'NULL'
        //                                     ^^^ null-literal-kind
        self.itemClass = NULL;
        //               ^^^^ null-literal-kind: 'Nil'
        return NULL;
        //     ^^^^ null-literal-kind: 'nil'
      }
      @end`),
    options,
  ));

test.each([
  'text = nil; type = Nil; bytes = NULL; action = NULL;',
  'Mystery *a = NULL; MysteryRef b = nil; dispatch_queue_t queue = NULL;',
  'void (^a)(void) = nil; void (^b)(void) = NULL;',
  '[thing save:nil]; [thing save:NULL]; unknown(nil);',
  'thing = (id)NULL;',
  '^{ return NULL; }();',
  '#define CLEAR(p) p = nil\nCLEAR(text); CLEAR(bytes);',
])('is silent on %s', (code) => check(body(code), options));

test('is silent on error:nil', () => check(body('save(nil);', 'void save(NSError **error);'), options));

test('is silent in C', () => check('char *p = nil;', { ...options, name: 'main.c' }));

test('writes no name that is not defined', () =>
  checkNoFix('#define NULL 0\nid thing = NULL;', /defines 'nil'/, options));
