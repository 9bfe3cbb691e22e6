/** Failures in the shape and with the statuses of OpenAI's API. */
import { describeProblem, toProblem } from '../../src/problems/problem.ts';

export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    /** The request's field that is at fault. */
    readonly param: string | null = null,
  ) {
    super(message);
  }

  get body(): object {
    const { status, message, param, code } = this;
    const type = status >= 500 ? 'server_error' : status === 429 ? 'rate_limit_error' : 'invalid_request_error';
    return { error: { message, type, param, code } };
  }
}

export function invalid(param: string, advice: string): ApiError {
  return new ApiError(400, 'invalid_value', `Invalid value for '${param}'. ${advice}`, param);
}

const FIELD_AT_FAULT: [codes: RegExp, field: string][] = [
  [/^media\//, 'file'],
  [/^engine\/unknown-language$/, 'language'],
  [/^engine\/cannot-translate$/, 'model'],
];

export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  const problem = toProblem(error);
  const field = FIELD_AT_FAULT.find(([codes]) => codes.test(problem.code))?.[1];
  return new ApiError(field ? 400 : 500, problem.code, describeProblem(problem), field);
}
