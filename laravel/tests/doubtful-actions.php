<?php

// Actions that take a draft with no title, though they seem to require one.

namespace Actions;

use Illuminate\Http\Request;
use Illuminate\Support\Arr;
use Illuminate\Support\Facades\Validator;
use Illuminate\Validation\Rule;
use Illuminate\Validation\ValidationException;

class GivesTitle
{
    public function handle($request, $next)
    {
        self::to($request);

        return $next($request);
    }

    public static function to($request)
    {
        if ($request->draft) {
            $request->merge(['title' => 'Draft']);
        }
    }

    public function relax(array &$rules)
    {
        $rules['title'] = request('draft') ? 'nullable' : 'required';
    }
}

class Doubtful extends Controller
{
    public function returnsEarly(Request $request)
    {
        if ($request->draft) {
            return [];
        }
        $request->validateWithBag('post', self::TITLE);
    }

    public function exitsEarly(Request $request)
    {
        $request->draft && exit;
        $request->validate(self::TITLE);
    }

    public function onCondition(Request $request)
    {
        $request->draft || $request->validate(self::TITLE);
    }

    public function inSwitch(Request $request)
    {
        switch ($request->draft) {
            case '1':
                break;
            default:
                $request->validate(self::TITLE);
        }
    }

    public function inClosure(Request $request)
    {
        $request->whenFilled('draft', fn () => true, fn () => $request->validate(self::TITLE));
    }

    public function caught(Request $request)
    {
        try {
            $request->validate(self::TITLE);
        } catch (ValidationException $error) {
            throw_unless($request->draft, $error);
        }
    }

    public function notActedOn(Request $request)
    {
        $validator = Validator::make($request->all(), self::TITLE);
        if ($validator->fails()) {
            abort_unless($request->draft, 422);
        }
    }

    public function keptAsDraft(Request $request)
    {
        if (Validator::make($request->all(), self::TITLE)->fails()) {
            if ($request->draft) {
                return [];
            }

            return response([], 422);
        }
    }

    public function helperOnlyReturns(Request $request)
    {
        abort_if($this->refusal($request) && ! $request->draft, 422);
    }

    public function otherData(Request $request)
    {
        Validator::make(['title' => $request->draft], self::TITLE)->validate();
    }

    public function handedOn(Request $request)
    {
        GivesTitle::to($request);
        $request->validate(self::TITLE);
    }

    public function handedToUnknown(Request $request)
    {
        cache('step')?->run($request);
        $request->validate(self::TITLE);
    }

    public function changedThroughBag(Request $request)
    {
        $bag = $request->request;
        $bag->set('title', $request->draft);
        $request->validate(self::TITLE);
    }

    public function changedInLoop(Request $request)
    {
        foreach (['title'] as $name) {
            request()->merge([$name => $request->draft]);
        }
        $request->validate(self::TITLE);
    }

    public function rulesByReference(Request $request, GivesTitle $service)
    {
        $rules = self::TITLE;
        $service->relax($rules);
        $request->validate($rules);
    }

    public function rulesForgotten(Request $request)
    {
        $rules = self::TITLE;
        Arr::forget($rules, $request->draft ? 'title' : 'other');
        $request->validate($rules);
    }

    public function rulesUnset(Request $request)
    {
        $rules = self::TITLE;
        if ($request->draft) {
            unset($rules['title']);
        }
        $request->validate($rules);
    }

    public function rulesCaptured(Request $request)
    {
        $relax = function () use (&$rules) {
            $rules = [];
        };
        $rules = self::TITLE;
        $request->whenFilled('draft', $relax);
        $request->validate($rules);
    }

    public function rulesSuffixed(Request $request)
    {
        $request->validate(['title' => 'min:3' . str_repeat('|nullable', (int) $request->draft)]);
    }

    public function propertyChanged(Request $request)
    {
        $this->limit = 'required';
        if ($request->draft) {
            $this->limit = 'nullable';
        }
        $request->validate(['title' => $this->limit]);
    }

    public function excluded(Request $request)
    {
        $request->validate(['title' => [Rule::when((bool) $request->draft, 'exclude'), 'required']]);
    }

    public function validatorChanged(Request $request)
    {
        Validator::make($request->all(), self::TITLE)
            ->setRules($request->draft ? [] : self::TITLE)
            ->validate();
    }

    private function refusal(Request $request)
    {
        $validator = Validator::make($request->all(), self::TITLE);
        if ($validator->fails()) {
            return back()->withErrors($validator);
        }
    }
}

class RequiresTitle extends Controller
{
    public function __invoke(Request $request)
    {
        $this->validate($request, self::TITLE);
    }
}

class Overriding extends RequiresTitle
{
    public function validate(Request $request, array $rules, array $messages = [], array $attributes = [])
    {
        return $request->draft ? [] : parent::validate($request, $rules);
    }
}

class Constructing extends RequiresTitle
{
    public function __construct(Request $request)
    {
        $request->merge(['title' => $request->draft]);
    }
}

class Naming extends RequiresTitle
{
    public function __construct()
    {
        $this->middleware('titles');
    }
}

class NamingClosure extends RequiresTitle
{
    public function __construct()
    {
        $this->middleware(fn ($given, $next) => $next($given->merge(['title' => $given->draft])));
    }
}

class Calling extends RequiresTitle
{
    public function callAction($method, $parameters)
    {
        return request('draft') ? [] : parent::callAction($method, $parameters);
    }
}

class Reconfigured
{
    public function __invoke(Request $request)
    {
        config(['limits.rule' => $request->draft ? 'nullable' : 'required']);
        $request->validate(['title' => config('limits.rule', 'required')]);
    }
}
