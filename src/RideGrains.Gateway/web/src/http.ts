const patienceMs = 10_000;
const credentials: Record<string, string> = {};

/**
 * A call that failed, with the gateway's own words for why. The status is 0 when nothing answered, and the reason is null
 * when something else than the gateway did, such as a proxy.
 */
export class ApiError extends Error {
  constructor(readonly status: number, detail: string, readonly reason: string | null = null) {
    super(detail);
  }
}

export const hasStatus = (error: unknown, ...statuses: number[]) => error instanceof ApiError && statuses.includes(error.status);

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** Makes every later request carry a key, or a rider's token. Without one, the browser's sign-in cookie counts. */
export function useKey(key: string) {
  credentials.Authorization = `Bearer ${key}`;
}

/** Opens a stream, which has no time limit but its signal. */
export const openStream = (path: string, signal: AbortSignal) => request(path, { headers: credentials, signal });

export const send = (method: string, path: string, body?: object) => request(path, {
  method,
  headers: body ? { ...credentials, "Content-Type": "application/json" } : credentials,
  body: body && JSON.stringify(body),
  signal: AbortSignal.timeout(patienceMs),
});

/** Sends a request, and throws an `ApiError` unless it succeeds. */
async function request(path: string, options: RequestInit): Promise<Response> {
  const response = await fetch(path, options).catch(() => {
    throw new ApiError(0, "The gateway does not answer.");
  });
  if (!response.ok) {
    const problem = (await response.json().catch(() => ({}))) as { detail?: string; reason?: string };
    throw new ApiError(response.status, problem.detail ?? `The gateway answered ${response.status}.`, problem.reason);
  }
  return response;
}

export async function call<T>(method: string, path: string, body?: object): Promise<T> {
  const response = await send(method, path, body);
  return (await response.json()) as T;
}

export const pause = (ms: number) => new Promise((resume) => setTimeout(resume, ms));
