import * as v from 'valibot';

/** Every key of Sotto's in localStorage begins so, which lets "Erase everything" find them. */
const PREFERENCE_PREFIX = 'sotto.';

const Envelope = v.object({ version: v.number(), value: v.unknown() });

export interface Preference<Value> {
  /** Reactive, and the same in every tab. Assign a new value to store it. */
  value: Value;
}

function readEnvelope(key: string): v.InferOutput<typeof Envelope> | undefined {
  try {
    return v.parse(Envelope, JSON.parse(localStorage.getItem(key) ?? ''));
  } catch {
    return undefined;
  }
}

/**
 * A small setting in localStorage, as `{ version, value }`. Create it once, at the top of a module. The schema must
 * accept the values of earlier versions. A value stored by a later version is neither read nor replaced.
 */
export function preference<Value>(
  name: string,
  schema: v.GenericSchema<unknown, Value>,
  fallback: Value,
  version = 1,
): Preference<Value> {
  const key = PREFERENCE_PREFIX + name;

  function read(): Value {
    const stored = readEnvelope(key);
    if (!stored || stored.version > version) return fallback;
    const result = v.safeParse(schema, stored.value);
    return result.success ? result.output : fallback;
  }

  let current = $state.raw(read());
  window.addEventListener('storage', (event) => {
    if (event.key === key || event.key === null) current = read();
  });

  return {
    get value() {
      return current;
    },
    set value(value) {
      current = value;
      if ((readEnvelope(key)?.version ?? 0) > version) return;
      try {
        localStorage.setItem(key, JSON.stringify({ version, value }));
      } catch {
        // Storage is blocked or full, which the library reports. The setting lasts until the page closes.
      }
    },
  };
}
