<?php

declare(strict_types=1);

namespace ValidatedFormKit\Live;

use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;
use Throwable;

/**
 * The package's route. It speaks the lookup protocol, and answers only the named checks that a form was drawn with.
 *
 * @internal
 */
final class LookupController
{
    public const ROUTE = 'validated-form.lookup';

    private const MAX_CHECKS = 2000;

    private const MAX_BYTES = 1_048_576;

    public function __invoke(Request $request): JsonResponse
    {
        if ($request->hasSession()) {
            UnsavedSession::skipSaving($request->session());
        }
        if (strlen($request->getContent()) > self::MAX_BYTES) {
            return self::refuse(413, 'The request is too large.');
        }
        // The body as it was sent: the page has trimmed each value as its own field will be.
        $checks = json_decode($request->getContent(), true, depth: 8)['checks'] ?? null;
        if (! is_array($checks) || ! array_is_list($checks) || array_filter($checks, is_array(...)) !== $checks) {
            return self::refuse(400, 'The body must be JSON with a list of "checks".');
        }
        if (count($checks) > self::MAX_CHECKS) {
            return self::refuse(413, 'A request can have at most ' . self::MAX_CHECKS . ' checks.');
        }
        $guesses = 0;
        foreach ($checks as $check) {
            if (($check['rule'] ?? null) !== 'remote' || ! is_string($check['name'] ?? null)) {
                return self::refuse(403, 'Only the checks that a form was drawn with are answered.');
            }
            $guesses += max(1, count((array) ($check['value'] ?? null)));
        }
        $wait = CheckLimit::take($request, $guesses);
        if ($wait !== null) {
            return self::refuse(429, 'Too many checks.')->header('Retry-After', (string) $wait);
        }

        return new JsonResponse(['results' => self::answer(CheckNames::for($request), $checks)]);
    }

    /**
     * @param list<array<string, mixed>> $checks
     * @return list<bool|null>
     */
    private static function answer(?CheckNames $names, array $checks): array
    {
        $results = array_fill(0, count($checks), null);
        foreach (collect($checks)->groupBy('name', preserveKeys: true) as $name => $alike) {
            try {
                $rule = $names?->ruleNamed((string) $name);
                $rows = $rule ? $alike->map(fn (array $check) => self::rowOf($rule, $check))->filter()->all() : [];
                $results = array_replace($results, $rows ? Verdicts::of($rule, $rows) : []);
            } catch (Throwable $error) {
                report($error);
            }
        }

        return $results;
    }

    /**
     * Null unless the check holds what the rule's fields would.
     *
     * @param array<string, mixed> $check
     * @return array{value: mixed, with: list<mixed>}|null
     */
    private static function rowOf(DatabaseRule $rule, array $check): ?array
    {
        $value = $check['value'] ?? null;
        $values = is_array($value) && $rule->name !== 'unique' ? $value : [$value];
        $with = array_map(fn (string $field) => ((array) ($check['with'] ?? []))[$field] ?? null, $rule->fields);
        $isBlank = $value === null && $rule->name !== 'matches_record';
        $isPlain = $isBlank || ($values && array_filter($values, is_scalar(...)) === $values);

        return $isPlain && ! array_filter($with, is_array(...)) ? ['value' => $value, 'with' => $with] : null;
    }

    private static function refuse(int $status, string $message): JsonResponse
    {
        return new JsonResponse(['message' => $message], $status);
    }
}
