<?php

declare(strict_types=1);

namespace ValidatedFormKit\Source;

/**
 * Tells whether a `failedValidation` ends in an exception whichever way it goes.
 *
 * @internal
 */
final class Throws
{
    private const THROWING = '/^(?: throw |\\\\?abort\(|parent::failedValidation\(|.*->throwResponse\(\)$)/';

    public static function always(Method $method): bool
    {
        return $method->body && ! $method->body->matches('/\bendif\b/') && self::block($method, $method->body);
    }

    private static function block(Method $method, Code $block): bool
    {
        $allBranchesThrow = false;
        foreach ($block->statements() as $statement) {
            $last = count($statement->parts) - 1;
            $word = $statement->at(0);
            $throws = $statement->isBlock()
                ? self::block($method, $statement->inside($last))
                : self::statement($method, $word === 'return' ? $statement->slice(1) : $statement);
            $allBranchesThrow = $throws && ($word === 'if' || ($allBranchesThrow && str_starts_with($word, 'else')));
            if ($statement->isBlock() ? $allBranchesThrow && $word === 'else' && $last === 1 : $throws) {
                return true;
            }
            if (! $throws && $statement->matches('/ return /')) {
                return false;
            }
        }

        return false;
    }

    private static function statement(Method $method, Code $statement): bool
    {
        $called = count($statement->parts) === 4 ? $method->calledAt($statement, 0) : null;
        $isConditional = $statement->at(0) !== 'throw' &&
            $statement->find('if', 'elseif', 'else', '?', '??', '&&', '||', 'and', 'or', 'fn') !== null;

        return $called ? self::always($called) : ! $isConditional && $statement->matches(self::THROWING);
    }
}
