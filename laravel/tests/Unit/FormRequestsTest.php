<?php

namespace Tests;

class FormRequestsTest extends AppCase
{
    private const TABLE = [
        'Guest' => [
            ['title' => 'x', 'guest' => '1', 'name' => '', 'note' => '', 'team' => ''],
            [['age' => '9', 'limit' => '10'], self::PASSES],
            [['guest' => ''], self::LEFT],
            [['title' => ''], self::STOPPED],
            [['name' => 'Anna'], self::STOPPED],
            [['age' => 'x'], self::STOPPED],
        ],
        'Branching' => [
            ['title' => 'x', 'type' => 'person', 'vat' => '', 'address[city]' => 'Oslo'],
            [['type' => 'abroad', 'address[city]' => ''], self::PASSES],
            [['type' => 'firm'], self::LEFT],
            [['title' => ''], self::STOPPED],
        ],
        'EarlyReturn' => [['draft' => '1', 'title' => ''], [['draft' => ''], self::LEFT]],
        'Matching' => [['step' => '2', 'a' => '', 'b' => 'x'], [['b' => ''], self::LEFT]],
        'Switching' => [
            ['title' => 'x', 'a' => '', 'b' => 'x'],
            [['b' => ''], self::LEFT],
            [['title' => ''], self::STOPPED],
        ],
        'Inheriting' => [
            ['title' => 'x', 'city' => 'Oslo', 'guest' => '1', 'phone' => '', 'note' => ''],
            [['city' => ''], self::STOPPED],
            [['title' => ''], self::STOPPED],
        ],
        'Prepared' => [
            ['title' => 'Hi', 'amount' => '1 000', 'same' => '1', 'billing[city]' => ''],
            [['fee' => '20'], self::PASSES],
            [['short' => '1', 'text' => 'ab'], self::PASSES],
            [['amount' => 'x'], self::LEFT],
            [['title' => 'Far too long'], self::STOPPED],
            [['fee' => 'x'], self::STOPPED],
        ],
        'PreparedWholly' => [['kind' => 'A'], [['kind' => 'b'], self::LEFT]],
        'PreparedByVariable' => [
            ['title' => 'x', 'ok' => 'on', 'why' => ''],
            [['ok' => null, 'why' => 'x'], self::PASSES],
            [['title' => ''], self::STOPPED],
        ],
        'MoreData FailsEitherWay' => [['title' => 'x'], [['title' => ''], self::STOPPED]],
        'Hooked' => [
            ['title' => 'x', 'age' => '20'],
            [['code' => 'no'], self::LEFT],
            [['code' => '1'], self::STOPPED],
            [['title' => ''], self::STOPPED],
        ],
        'OwnValidator' => [['title' => '']],
        'Throwing' => [['items[0]' => 'x', 'n' => '1'], [['n' => '2'], self::LEFT]],
        'Cleaned' => [['phone' => '1-2-3', 'title' => 'x'], [['title' => ''], self::STOPPED]],
        'Interpolated' => [
            ['qty' => '50', 'min' => '1', 'max' => '99'],
            [['qty' => '1'], self::PASSES],
            [['qty' => '100'], self::LEFT],
            [['qty' => 'x'], self::STOPPED],
        ],
        'Suffixed AssignedInline Remembered ReadsHeaders' => [
            ['title' => 'x', 'draft' => '1', 'body' => '', 'lead' => '', 'note' => ''],
            [['title' => ''], self::STOPPED],
        ],
        'BracedCases Widened Constructed TwoReturnsOfVariable TwoAssignments TwoHelpers TwoCases TwoArms ' .
            'TwoValuesOfVariable TwoOrders' => [
            ['title' => 'x', 'draft' => '1', 'body' => ''],
            [['draft' => ''], self::LEFT],
            [['title' => ''], self::STOPPED],
        ],
        'Reassigned Narrowed AssignedTwice Referenced Carried RelaxedByHelper RelaxedEarlier ReadsBag' => [
            ['title' => 'x', 'draft' => '1', 'body' => ''],
            [['draft' => ''], self::LEFT],
        ],
        'FixedProperty' => [['title' => 'x', 'body' => 'x'], [['body' => ''], self::STOPPED]],
        'Closures' => [
            ['title' => 'x', 'draft' => '1', 'body' => '', 'lead' => ''],
            [['draft' => ''], self::LEFT],
            [['note' => '1'], self::LEFT],
            [['title' => ''], self::STOPPED],
            [['note' => 'long'], self::STOPPED],
        ],
        'MergedTwice PricedByHelper PricedByInvoke MacroWrites MergedBack Replaced ReplacedInBag' => [
            ['title' => 'x', 'price' => 'free'],
            [['title' => ''], self::STOPPED],
        ],
        'KeptBag CalledByName' => [['title' => 'x', 'price' => 'free'], [['title' => ''], self::LEFT]],
        'Planned' => [
            ['qty' => '50', 'seats' => '50'],
            [['qty' => '101'], self::LEFT],
            [['qty' => 'x'], self::STOPPED],
        ],
        'FailsSometimes FailsUnlessReturned' => [['title' => '', 'draft' => '1'], [['draft' => ''], self::LEFT]],
        'MadeBoolean' => [
            ['title' => 'x', 'ok' => '1', 'why' => ''],
            [['ok' => '0'], self::LEFT],
            [['title' => ''], self::STOPPED],
        ],
        'Balance BalanceByVariable BalanceByHelper' => [
            ['title' => 'x', 'sum' => '300'],
            [['sum' => '501'], self::LEFT],
            [['sum' => 'x'], self::STOPPED],
        ],
        'BalanceAsCondition' => [['title' => 'x', 'sum' => '300'], [['title' => ''], self::STOPPED]],
        'MacroReads' => [
            ['title' => 'x', 'price' => '1'],
            [['price' => 'free'], self::STOPPED],
            [['title' => ''], self::STOPPED],
        ],
        'ReplacedByLess Mapped MappedInLoop MappedByReference' => [
            ['title' => 'x', 'price' => 'free'],
            [['title' => ''], self::PASSES],
        ],
        'TwoReturns' => [
            ['title' => 'x', 'draft' => '1', 'body' => '', 'lead' => '', 'note' => ''],
            [['draft' => ''], self::LEFT],
            [['title' => ''], self::STOPPED],
            [['lead' => 'long'], self::STOPPED],
        ],
    ];

    public static function requests()
    {
        return self::casesOf(self::TABLE);
    }

    /** @dataProvider requests */
    public function testTheServerIsTheJudge($name, $accepted, $changes)
    {
        $this->assertOutcomes($this->page("/view/case?case=$name"), "/case/$name?team=1", $accepted, $changes);
    }

    public function testALookupThatFollowsTheInputOrTheClockIsSingledOutAndNoneThatIgnoresAKey()
    {
        $this->assertSame(
            [
                ['input', false, ['unique']],
                ['clock', false, ['exists']],
                ['record', false, ['matches_record']],
                ['stock', false, ['max']],
            ],
            array_map(
                fn ($doubt) => [$doubt['path'], $doubt['isWhole'], $doubt['rules']],
                $this->json('/source/doubts/Ignoring'),
            ),
        );
    }

    /**
     * @testWith ["IgnoringByProperty", ["input", "stock", "state"]]
     *           ["IgnoringByField", ["email"]]
     *           ["IgnoringByMerged", ["user", "email"]]
     */
    public function testAPropertyIsTheRoutesUnlessAFieldHasItsName($request, $paths)
    {
        $this->assertSame($paths, array_column($this->json("/source/doubts/$request"), 'path'));
    }

    public static function doubts()
    {
        return [
            ['Balance', 'rules() reads a value from the database', 'document_num'],
            ['Fresh', 'rules() reads the database', 'User::pluck'],
            ['TwoReturns', 'rules() reads the request', 'if ($this->draft)'],
            ['MergedBack', 'prepareForValidation() changes it', "\$input['price'] ="],
            ['Mapped', 'prepareForValidation() may change any field', '->map('],
            ['MappedInLoop', 'prepareForValidation() may change any field', '$input[$key] = 1'],
            ['CalledByName', 'prepareForValidation() calls a method whose name is worked out', '{$step}'],
            ['FailsSometimes', 'failedValidation() may not throw', 'function failedValidation'],
            ['OwnValidator', "validator() takes the place of the framework's own", 'function validator'],
            ['Hooked', 'withValidator() may relax its rules', '->sometimes('],
            ['Referenced', 'rules() is too indirect to follow', '&$rule'],
        ];
    }

    /** @dataProvider doubts */
    public function testADoubtNamesItsCauseAndLine($request, $text, $code)
    {
        ['reason' => $reason] = $this->json("/source/doubts/$request")[0];
        $this->assertSame($text, $reason['text']);
        $this->assertStringContainsString($code, file($reason['file'])[$reason['line'] - 1]);
    }
}
