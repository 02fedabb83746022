// The lists are fixed, because the names in generated code must not depend on the runtime that generates it.

const LANGUAGE = `AggregateError Array ArrayBuffer AsyncDisposableStack Atomics BigInt BigInt64Array BigUint64Array Boolean
  DataView Date DisposableStack Error EvalError FinalizationRegistry Float16Array Float32Array Float64Array Function
  Infinity Int16Array Int32Array Int8Array Intl Iterator JSON Map Math NaN Number Object Promise Proxy RangeError
  ReferenceError Reflect RegExp Set SharedArrayBuffer String SuppressedError Symbol SyntaxError Temporal TypeError
  URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet`;

const TYPESCRIPT = `ArrayLike AsyncGenerator AsyncIterable AsyncIterator Awaited Capitalize ConstructorParameters Disposable
  Exclude Extract Generator InstanceType Iterable Lowercase NoInfer NonNullable Omit Parameters Partial Pick PromiseLike
  PropertyDescriptor PropertyKey Readonly ReadonlyArray ReadonlyMap ReadonlySet Record Required ReturnType ThisType
  Uncapitalize Uppercase`;

const NODE = `AbortController AbortSignal Blob BroadcastChannel Buffer CloseEvent CompressionStream Crypto CryptoKey
  CustomEvent DOMException DecompressionStream Event EventTarget File FormData Headers MessageChannel MessageEvent
  MessagePort Navigator Performance PerformanceEntry PerformanceMark PerformanceMeasure PerformanceObserver
  ReadableStream Request Response Storage SubtleCrypto TextDecoder TextEncoder TransformStream URL URLPattern
  URLSearchParams WebAssembly WebSocket WritableStream`;

/** Of a browser's many globals, these are the ones whose name is a single word. */
const BROWSER = `Animation Attr Audio Cache Clipboard Comment Credential Document Element External Gamepad Geolocation
  Highlight History Image Location Lock Navigation Node Notification Option Permissions Plugin Range Sanitizer Scheduler
  Screen Selection Text Touch Window Worker Worklet`;

/** The global values and types that an import of the same name would hide. */
export const GLOBALS: ReadonlySet<string> = new Set(
  [LANGUAGE, TYPESCRIPT, NODE, BROWSER].join(" ").split(/\s+/),
);
