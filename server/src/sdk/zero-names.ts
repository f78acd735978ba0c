// The headers that are sure to declare each name for zero.
import { namePattern, type NamePattern } from './word-lists';

const objcHeaders = '(Foundation|UIKit|AppKit|Cocoa|WatchKit|XCTest)([/.]*)? objc/(objc|runtime|NSObject).h';
const objc = namePattern(objcHeaders);

export const headersOfZero: ReadonlyMap<string, NamePattern> = new Map([
  ['NULL', namePattern(objcHeaders, '(stddef|stdio|stdlib|string|time|locale|wchar|unistd).h CoreFoundation/*')],
  ['nil', objc],
  ['Nil', objc],
  ['NO', objc],
]);
