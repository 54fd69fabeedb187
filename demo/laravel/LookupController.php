<?php

namespace App\Http\Controllers;

use Illuminate\Container\Container;
use Illuminate\Database\ConnectionInterface;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\QueryException;
use Illuminate\Http\JsonResponse;
use Illuminate\Http\Request;

/** Answers <validated-form>'s lookups: Route::post('/lookup', LookupController::class). */
class LookupController
{
    private const MAX_BYTES = 1048576;
    private const MAX_CHECKS = 2000;

    public function __construct(private ConnectionInterface $db)
    {
    }

    /** Every check that your forms make, without its values. Any other is refused. */
    protected function allowed(Request $request): array
    {
        return [
            ['rule' => 'matches_record', 'table' => 'users', 'column' => 'document_num', 'match' => ['fullname']],
            ['rule' => 'unique', 'table' => 'users', 'column' => 'email'],
            [
                'rule' => 'unique',
                'table' => 'users',
                'column' => 'email',
                'ignore' => ['column' => 'document_num', 'value' => '112'],
            ],
            ['rule' => 'exists', 'table' => 'users', 'column' => 'document_num', 'where' => ['email' => 'NOT_NULL']],
            ['rule' => 'remote', 'name' => 'coupon', 'with' => ['total']],
        ];
    }

    /** Answers `remote:name`. The value and the other fields can be any JSON. */
    protected function named(string $name, mixed $value, array $with): ?bool
    {
        return match ($name) {
            'coupon' => $value === 'SPRING' && is_numeric($with['total']) && $with['total'] >= 20,
        };
    }

    public function __invoke(Request $request): JsonResponse
    {
        // The raw body, because the middleware would trim the values and turn blanks into null.
        $body = stream_get_contents($request->getContent(true), self::MAX_BYTES + 1);
        $checks = json_decode($body, true, 32)['checks'] ?? null;
        if (strlen($body) > self::MAX_BYTES || (is_array($checks) && count($checks) > self::MAX_CHECKS)) {
            return new JsonResponse(['message' => 'The request is too large.'], 413);
        }
        if (! is_array($checks) || ! array_is_list($checks)) {
            return new JsonResponse(['message' => 'The body must be JSON with a list of "checks".'], 400);
        }
        $allowed = array_map($this->signature(...), $this->allowed($request));
        foreach ($checks as $index => $check) {
            if (! $this->isWellFormed($check)) {
                return new JsonResponse(['message' => "checks[$index] is malformed."], 400);
            }
            $fields = array_map(array_keys(...), array_intersect_key($check, ['match' => 0, 'with' => 0]));
            if (! in_array($this->signature($fields + $check), $allowed, true)) {
                return new JsonResponse(['message' => "checks[$index] is not allowed."], 403);
            }
        }
        $results = [];
        foreach (collect($checks)->groupBy(fn (array $check) => $check['table'] ?? '', true) as $sameTable) {
            foreach ($sameTable->chunk(250) as $chunk) {
                $results += array_combine($chunk->keys()->all(), $this->answer($chunk->values()->all()));
            }
        }
        ksort($results);

        return new JsonResponse(['results' => $results], 200, ['Cache-Control' => 'no-store']);
    }

    private function isWellFormed(mixed $check): bool
    {
        $isText = fn ($value) => is_string($value) || is_int($value);
        $isMap = fn ($map) => is_array($map) && array_filter($map, $isText) === $map;
        if (! is_array($check) || in_array(null, array_diff_key($check, ['value' => 0]), true)) {
            return false;
        }
        if (($check['rule'] ?? null) === 'remote') {
            return is_string($check['name'] ?? null) &&
                array_key_exists('value', $check) &&
                is_array($check['with'] ?? []) &&
                $isMap($check['match'] ?? []);
        }

        return in_array($check['rule'] ?? null, ['exists', 'unique', 'matches_record'], true) &&
            $isMap([$check['table'] ?? null, $check['column'] ?? null, $check['value'] ?? null]) &&
            $isMap($check['where'] ?? []) &&
            $isMap($check['ignore'] ?? []) &&
            $isMap($check['with'] ?? []) &&
            $isMap($check['match'] ?? ($check['rule'] === 'matches_record' ? null : []));
    }

    /** A check without its value, in one order, so that two can be compared. */
    private function signature(array $check): array
    {
        unset($check['value']);
        ksort($check);

        return array_map(function ($part) {
            if (is_array($part)) {
                array_is_list($part) ? sort($part) : ksort($part);
            }

            return is_array($part) ? array_map(strval(...), $part) : $part;
        }, $check);
    }

    /**
     * The connection and the table that a check names, as `table`, `connection.table` or a model's class.
     *
     * @return array{ConnectionInterface, string, ?Model}
     */
    private function locate(string $name): array
    {
        $app = Container::getInstance();
        [$prefix, $rest] = explode('.', $name, 2) + ['', ''];
        $hasConnection =
            $rest !== '' && $app->bound('config') && $app['config']->has("database.connections.$prefix");
        $table = $hasConnection ? $rest : $name;
        $model = is_subclass_of($table, Model::class) ? new $table() : null;
        $connection = $hasConnection ? $app['db']->connection($prefix) : $model?->getConnection();

        return [$connection ?? $this->db, $model?->getTable() ?? $table, $model];
    }

    /** Answers checks about one table with one statement. If the database refuses a value, the others are still answered. */
    private function answer(array $checks): array
    {
        $query = $this->locate($checks[0]['table'] ?? '')[0]->query();
        foreach ($checks as $index => $check) {
            [$condition, $bindings] = $check['rule'] === 'remote' ? ['1 = 1', []] : $this->condition($check);
            $query->selectRaw("case when $condition then 1 else 0 end as c$index", $bindings);
        }
        try {
            $row = array_values((array) $query->first());
        } catch (QueryException $error) {
            error_log($error->getMessage());
            $blamesValue = count($checks) > 1 && str_starts_with((string) $error->getCode(), '22');

            return array_map(fn ($check) => $blamesValue ? $this->answer([$check])[0] : null, $checks);
        }

        return array_map(
            fn ($check, $passes) => $check['rule'] === 'remote'
                ? $this->named($check['name'], $check['value'], $check['with'] ?? [])
                : (bool) $passes,
            $checks,
            $row,
        );
    }

    /** The SQL under which a check passes, and its bindings. */
    private function condition(array $check): array
    {
        [$connection, $table, $model] = $this->locate($check['table']);
        // As text, or MySQL would compare a text column with a number by converting the column.
        $rows = $connection->table($table)->selectRaw('1')->where($check['column'], (string) $check['value']);
        foreach (array_map(strval(...), $check['where'] ?? []) as $column => $value) {
            match (true) {
                $value === 'NULL' => $rows->whereNull($column),
                $value === 'NOT_NULL' => $rows->whereNotNull($column),
                str_starts_with($value, '!') => $rows->where($column, '<>', substr($value, 1)),
                default => $rows->where($column, $value),
            };
        }
        if (isset($check['ignore'])) {
            $key = $check['ignore']['column'] === 'id' ? $model?->getKeyName() : null;
            $rows->where($key ?? $check['ignore']['column'], '<>', (string) $check['ignore']['value']);
        }
        $exists = "exists ({$rows->toSql()})";
        if ($check['rule'] !== 'matches_record') {
            return [$check['rule'] === 'exists' ? $exists : "not $exists", $rows->getBindings()];
        }
        $matching = clone $rows;
        foreach (array_map(strval(...), $check['match']) as $column => $value) {
            // Laravel stores a blank as null, so empty text matches that too.
            $matching->where(
                fn ($any) => $any->where($column, $value)->when($value === '', fn () => $any->orWhereNull($column)),
            );
        }

        return [
            "not $exists or exists ({$matching->toSql()})",
            [...$rows->getBindings(), ...$matching->getBindings()],
        ];
    }
}
