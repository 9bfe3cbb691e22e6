import type { Cell } from '../../workspace/platform.ts';

class ReactiveCell<Value> implements Cell<Value> {
  value: Value;

  constructor(initial: Value) {
    this.value = $state.raw(initial);
  }
}

export const reactiveCell = <Value>(initial: Value): Cell<Value> => new ReactiveCell(initial);
