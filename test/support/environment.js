import vm from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

/**
 * Jest's sandbox answers each use of a global through C++ and a Proxy, and even `Infinity` and `undefined` are globals. That makes
 * numerical code several times slower. Here the sandbox gets an ordinary global object, which the compiler can see through.
 */
export default class PlainGlobalEnvironment extends TestEnvironment {
  constructor(...settings) {
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    try {
      super(...settings);
    } finally {
      vm.createContext = createContext;
    }
  }
}
