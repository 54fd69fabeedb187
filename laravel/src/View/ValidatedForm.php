<?php

declare(strict_types=1);

namespace ValidatedFormKit\View;

use Illuminate\Contracts\View\View;
use Illuminate\Foundation\Http\FormRequest;
use Illuminate\View\Component;
use Illuminate\View\ComponentAttributeBag;
use InvalidArgumentException;
use Stringable;
use ValidatedFormKit\Export\Exposure;

/** `<x-validated-form>`: a `<validated-form>` with its route's rules, around your `<form>` or one of its own. */
final class ValidatedForm extends Component
{
    /** The attributes that are the element's. If the component draws the form, all others are the form's. */
    private const ELEMENT = [
        'rules',
        'messages',
        'labels',
        'catalog',
        'errors',
        'classes',
        'include',
        'endpoint',
        'submit',
        'theme',
        'lang',
        'precognition',
        'strict-blanks',
        'time-zone',
        'name-style',
        'lookup-failure',
        'validate-on',
        'server-adds',
        'keep-for',
        'advisory',
        'rules-for',
        'post-limits',
        'submit-buttons',
        'step-buttons',
    ];

    private readonly string $action;

    private readonly ?string $method;

    /** @var class-string<FormRequest>|null */
    private readonly ?string $request;

    private readonly ?string $bag;

    private readonly Exposure $exposure;

    private readonly bool $sendAnyway;

    /**
     * @param class-string<FormRequest>|null $request Can be left out when the action's route names one.
     * @param string|null $bag The error bag: the route's own unless given.
     * @param mixed $server Fields whose rules must stay out of the page: a list, a collection or a text.
     * @param mixed $instant Fields whose rules the author vouches for, in the same forms, or true for all.
     * @param mixed $live Fields whose database rules are answered as they are filled in, likewise.
     * @param mixed $sendAnyway False takes away the way out of a false block.
     */
    public function __construct(
        string|Stringable|null $action = null,
        ?string $method = null,
        ?string $request = null,
        ?string $bag = null,
        mixed $server = null,
        mixed $instant = null,
        mixed $live = null,
        mixed $sendAnyway = true,
    ) {
        if ($request !== null && ! is_subclass_of($request, FormRequest::class)) {
            throw new InvalidArgumentException(
                "<x-validated-form>: \"$request\" is not the class of a form request.",
            );
        }
        // Blade has escaped an action that was written as action="{{ ... }}".
        $this->action = htmlspecialchars_decode((string) $action, ENT_QUOTES);
        $this->method = $method ? strtoupper($method) : null;
        $this->request = $request;
        $this->bag = $bag;
        $this->exposure = FieldList::exposure($server, $instant, $live);
        $this->sendAnyway = ! in_array($sendAnyway, [false, 'false', 0, '0'], true);
    }

    public function render(): View
    {
        return view('validated-form-kit::form');
    }

    /** @internal */
    public function draw(ComponentAttributeBag $attributes, Stringable $content): string
    {
        $slot = new Slot((string) $content, hasAddress: $this->action !== '');
        $isAround = $slot->form !== null;
        $given = $isAround ? $attributes : $attributes->only(self::ELEMENT);
        $own = $this->elementAttributes($slot, $attributes);
        $element = Attributes::write($own, $given->getAttributes());
        $form = $isAround ? $slot->html() : $this->ownForm($attributes, $slot);

        return "<validated-form $element>\n$form\n</validated-form>";
    }

    /** @return array<string, mixed> */
    private function elementAttributes(Slot $slot, ComponentAttributeBag $given): array
    {
        $target = new Target($slot->form, $this->action, $this->method);
        $form = new DrawnForm(app(), $slot, $target, $this->request, $this->exposure);
        $definition = $form->definition($given->has('rules'));
        $isUnchecked = (($slot->form ?? $given->getAttributes())['novalidate'] ?? false) !== false;

        return [
            ...$definition,
            'data-constraints' => $isUnchecked && $definition && ! $given->has('rules') ? 'waived' : null,
            ...$form->surroundings(),
            'errors' => $form->errors($this->bag),
            'keep-for' => KeepFor::digest(request()),
            'send-anyway' => $this->sendAnyway,
            'data-debug' => config('app.debug') ? implode("\n", $form->notes) : null,
        ];
    }

    private function ownForm(ComponentAttributeBag $attributes, Slot $slot): string
    {
        $html = $slot->html();
        $form = Attributes::write(
            [
                'method' => $this->method === 'GET' ? 'get' : 'post',
                'action' => $this->action,
                'enctype' => preg_match('/\stype=["\']?file\b/i', $html) ? 'multipart/form-data' : null,
            ],
            $attributes->except(self::ELEMENT)->getAttributes(),
        );
        $hidden = array_filter([
            '_token' => $this->method !== 'GET' && request()->hasSession() ? request()->session()->token() : null,
            '_method' => in_array($this->method, [null, 'GET', 'POST'], true) ? null : $this->method,
        ]);
        $inputs = '';
        foreach ($hidden as $name => $value) {
            $input = ['type' => 'hidden', 'name' => $name, 'value' => $value, 'autocomplete' => 'off'];
            $inputs .= '<input ' . Attributes::write($input, []) . ">\n";
        }

        return "<form $form>\n$inputs$html\n</form>";
    }
}
