<?php

namespace Tests;

class ActionsTest extends AppCase
{
    private const TABLE = [
        'onRequest onFacade onController inBag inControllersBag made failsAndReturns failsAndThrows ' .
            'throughValidator throughHelper fromModel fromService afterGuards worded Invokable ' .
            'NamingHarmless closure arrow' => [
            ['title' => 'x'],
            [['title' => ''], self::STOPPED],
            [['title' => 'Too long'], self::STOPPED],
        ],
        'hooked' => [['title' => 'x'], [['title' => ''], self::STOPPED], [['title' => 'no'], self::LEFT]],
        'validated' => [['title' => 'x'], [['title' => 'Too long'], self::STOPPED]],
        'limitedByInput' => [
            ['title' => 'Quite long', 'limit' => '20'],
            [['title' => ''], self::STOPPED],
            [['limit' => '2'], self::LEFT],
        ],
        'branching' => [
            ['title' => 'x', 'draft' => '1', 'body' => '', 'lead' => '', 'note' => ''],
            [['title' => ''], self::STOPPED],
            [['draft' => ''], self::LEFT],
        ],
        'merging' => [['title' => 'x', 'slug' => '', 'code' => '', 'owner' => ''], [['title' => ''], self::STOPPED]],
        'limitedToSome' => [['title' => 'x', 'age' => 'x'], [['title' => ''], self::STOPPED]],
        'sometimes' => [
            ['title' => 'x', 'age' => '5'],
            [['title' => ''], self::STOPPED],
            [['age' => '2'], self::LEFT],
        ],
        'inARow' => [
            ['title' => 'x', 'body' => 'x', 'draft' => '1', 'note' => ''],
            [['title' => ''], self::STOPPED],
            [['body' => ''], self::STOPPED],
            [['draft' => ''], self::LEFT],
        ],
        'returnsEarly onCondition inSwitch inClosure caught notActedOn keptAsDraft helperOnlyReturns ' .
            'otherData handedOn changedThroughBag changedInLoop rulesByReference rulesForgotten rulesUnset ' .
            'rulesCaptured rulesSuffixed propertyChanged excluded validatorChanged Overriding Constructing ' .
            'Naming NamingClosure Calling Reconfigured' => [
            ['title' => '', 'draft' => '1'],
            [['draft' => ''], self::LEFT],
        ],
    ];

    public static function actions()
    {
        return self::casesOf(self::TABLE);
    }

    /** @dataProvider actions */
    public function testTheServerIsTheJudge($name, $accepted, $changes)
    {
        // A reader that throws would leave all to the server too.
        $this->reading($name);
        $this->assertOutcomes($this->page("/view/action?case=$name"), "/action/$name", $accepted, $changes);
    }

    public function testNoneOfAnActionRunsNorItsConstructorMethodsOrRules()
    {
        $html = $this->page('/view/action?case=Tracing');
        $this->assertSame([], $this->json('/action-traces'));
        $this->assertSame(self::STOPPED, $this->outcomeOf($html, '/action/Tracing', ['title' => '']));
        $this->assertSame(['constructor', 'action', 'method', 'rule'], $this->json('/action-traces'));
    }

    public function testTheLookupsOfAnEditFormStayExactAndWhatIsInTheDatabaseIsLeft()
    {
        $this->assertSame([
            'a' => ['unique:users,NULL,"1",id'],
            'b' => ['unique:users,email,"1",id,team_id,"3"'],
            'c' => ['unique:users,NULL,"2",id'],
            'd' => ['unique:users,email,1'],
            'e' => ['unique:Example\User,email,2'],
            'f' => ['required', 'server: bound() reads a value from the database'],
            'g' => ['server: it is read from the database'],
            'h' => ['unique:users,NULL,"1",id'],
        ], $this->reading('edit/1')['rules']);
        $this->assertSame(['email' => ['unique:users,email,7']], $this->reading('edit-by-id/7')['rules']);
    }

    public function testThePlainRulesStayWhenAModelIsNotFound()
    {
        $this->assertSame('required', $this->reading('edit/99')['rules']['f'][0]);
    }

    public function testTheMessagesAndLabelsThatCanBeWorkedOutAreGiven()
    {
        ['messages' => $messages, 'labels' => $labels] = $this->reading('worded');
        $this->assertSame([['title.required' => 'Name it.'], ['title' => 'heading']], [$messages, $labels]);
    }

    public function testTheBagIsFoundEvenWhereTheRulesAreInDoubt()
    {
        foreach (['inBag', 'inControllersBag', 'made', 'failsAndReturns', 'returnsEarly'] as $action) {
            $this->assertSame('post', $this->reading($action)['bag'], $action);
        }
        $this->assertSame('default', $this->reading('onRequest')['bag']);
    }

    /**
     * @testWith ["returnsEarly", "unreadable", "an earlier return .*"]
     *           ["caught", "unreadable", "it is inside a try"]
     *           ["handedOn", "changed", "to\\(\\) changes it"]
     *           ["handedToUnknown", "changed", "the request is handed to other code"]
     */
    public function testADoubtSaysWhyAndWhere($action, $key, $text)
    {
        $pattern = "~^$text \(tests/doubtful-actions\.php:\d+\)$~";
        $this->assertMatchesRegularExpression($pattern, $this->reading($action)[$key]);
    }

    public function testTheClosureOfACachedRouteIsLeftToTheServer()
    {
        $this->assertStringContainsString('routes are cached', $this->reading('closure&cached')['unreadable']);
    }

    public function testAnActionThatDoesNotValidateGivesNothing()
    {
        $this->assertSame(['validates' => false], $this->reading('none'));
    }

    private function reading($action)
    {
        return $this->json("/action-reading?case=$action");
    }
}
