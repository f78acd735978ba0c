import { expect, test } from 'vitest';
import { hasHeader, isSystemHeader } from '../../server/src/sdk/headers';

test.each([
  'Foundation/Foundation.h',
  'UIKit',
  'UIKit.UIView',
  'stdio.h',
  'sys/sysctl.h',
  'objc/runtime.h',
  'vector',
  'os.log',
])("%s is the system's", (name) => expect(isSystemHeader(name)).toBe(true));

test.each(['React/RCTBridge.h', 'config.h', 'Network.h', 'Security.h', 'Firebase', 'folly/dynamic.h', ''])(
  "'%s' is not the system's",
  (name) => expect(isSystemHeader(name)).toBe(false),
);

test.each([
  ['ios', 'UIKit/UIKit.h', true],
  ['ios', 'UIKit/UIScene.h', undefined],
  ['ios', 'UIKit/UITraitCollection.h', true],
  ['watchos', 'UIKit/UIView.h', undefined],
  ['ios', 'os/log.h', undefined],
  ['ios', 'AppKit/NSColor.h', false],
  ['macos', 'UIKit/UIKit.h', false],
  ['tvos', 'WebKit/WebKit.h', false],
  ['ios', 'Vision/Vision.h', undefined],
  ['ios', 'React/RCTBridge.h', undefined],
  ['ios', 'sys/epoll.h', false],
  ['linux', 'Foundation/Foundation.h', undefined],
  ['linux', 'UIKit/UIKit.h', false],
] as const)('on %s with an SDK of 2015 or later, %s is present: %s', (platform, name, present) =>
  expect(hasHeader(platform, 2015, name)).toBe(present),
);
