const MAY_NEED_ESCAPE = /[^ !#-[\]-\ud7ff]/;

export function printJsonString(text: string): string {
  return MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`;
}
