<?php

// Form requests whose rules follow the input.

namespace Cases;

use Illuminate\Foundation\Http\FormRequest;
use Illuminate\Validation\Rule;

class Interpolated extends FormRequest
{
    public function rules()
    {
        $min = (int) $this->input('min', 3);

        return ['qty' => "required|integer|min:$min|max:{$this->input('max', 5)}|between:1,{$this->input('max', 5)}"];
    }
}

class Suffixed extends FormRequest
{
    public function rules()
    {
        $presence = $this->draft ? '' : '|required';
        $limit = $this->draft ? '9' : '9|required';

        return [
            'title' => 'required',
            'body' => 'max:9' . $presence,
            'lead' => "max:$limit",
            'note' => 'string|max:' . $this->limit(),
        ];
    }

    private function limit()
    {
        return $this->draft ? '9|nullable' : '9';
    }
}

class BracedCases extends FormRequest
{
    public function rules()
    {
        switch ($this->method()) {
            // phpcs:disable PSR2.ControlStructures.SwitchDeclaration, PSR12.ControlStructures
            case 'POST': {
                return [
                    'title' => 'required',
                    'body' => $this->draft ? 'nullable' : 'required',
                ];
            }
            // phpcs:enable
        }
    }
}

class Reassigned extends FormRequest
{
    public function rules()
    {
        $rules = ['title' => 'required', 'body' => 'required'];
        $rules = $this->draft ? ['title' => 'required'] : $rules;

        return $rules;
    }
}

class Narrowed extends FormRequest
{
    public function rules()
    {
        $rules = ['title' => 'required', 'body' => 'required'];
        if ($this->draft) {
            $rules = ['title' => $rules['title']];
        }

        return $rules;
    }
}

class Widened extends FormRequest
{
    public function rules()
    {
        $rules = ['title' => 'required'];
        $rules = $this->draft ? $rules : [...$rules, 'body' => 'required'];

        return $rules;
    }
}

class AssignedTwice extends FormRequest
{
    public function rules()
    {
        $rules = ['title' => 'required', 'body' => 'required'];
        if ($this->draft) {
            $rules['title'] = $rules['body'] = 'nullable';
        }

        return $rules;
    }
}

class AssignedInline extends FormRequest
{
    public function rules()
    {
        return [
            'lead' => ($isDraft = $this->boolean('draft')) ? 'nullable' : 'required',
            'body' => $isDraft ? 'nullable' : 'required',
            'title' => 'required',
        ];
    }
}

class Referenced extends FormRequest
{
    public function rules()
    {
        $rules = ['title' => 'required', 'body' => 'required'];
        foreach ($rules as &$rule) {
            $rule = $this->draft ? 'nullable' : $rule;
        }

        return $rules;
    }
}

class Carried extends FormRequest
{
    public function rules()
    {
        $rules = [];
        $presence = 'required';
        foreach (['title', 'body'] as $field) {
            $rules[$field] = $presence;
            $presence = $this->draft ? 'nullable' : 'required';
        }

        return $rules;
    }
}

class Remembered extends FormRequest
{
    private $isDraft;

    public function rules()
    {
        return [
            'lead' => $this->isDraft() ? 'nullable' : 'required',
            'body' => $this->isDraft() ? 'nullable' : 'required',
            'title' => 'required',
        ];
    }

    private function isDraft()
    {
        return $this->isDraft ??= $this->boolean('draft');
    }
}

class Constructed extends FormRequest
{
    private $isDraft;

    public function __construct()
    {
        parent::__construct();
        $this->isDraft = request()->boolean('draft');
    }

    public function rules()
    {
        return ['title' => 'required', 'body' => $this->isDraft ? 'nullable' : 'required'];
    }
}

class RelaxedByHelper extends FormRequest
{
    private $all = ['title' => 'required', 'body' => 'required'];

    public function rules()
    {
        $this->relax();

        return $this->all;
    }

    private function relax()
    {
        if ($this->draft) {
            $this->all['body'] = 'nullable';
        }
    }
}

class RelaxedEarlier extends FormRequest
{
    private $all = ['title' => 'required', 'body' => 'required'];

    protected function prepareForValidation()
    {
        if ($this->draft) {
            array_pop($this->all);
        }
    }

    public function rules()
    {
        return $this->all;
    }
}

class FixedProperty extends FormRequest
{
    private $all = ['title' => 'required', 'body' => 'required'];

    public function rules()
    {
        return array_merge($this->all, ['lead' => 'nullable']);
    }
}

class ReadsBag extends FormRequest
{
    public function rules()
    {
        $bag = $this->request;

        return ['body' => $bag->get('draft') ? 'nullable' : 'required'];
    }
}

class ReadsHeaders extends FormRequest
{
    public function rules()
    {
        return [
            'title' => 'required',
            'body' => $this->expectsJson() ? 'nullable' : 'required',
            'lead' => $this->header('Accept') === 'application/json' ? 'nullable' : 'required',
        ];
    }
}

class Closures extends FormRequest
{
    public function rules()
    {
        $rules = [
            'title' => ['required', fn ($attribute, $value, $fail) => now()->year < 2000 && $fail('No.')],
            'body' => [Rule::requiredIf(fn () => ! $this->draft), 'nullable', 'max:3'],
            'lead' => [Rule::when(fn () => $this->draft, 'nullable'), 'string'],
        ];
        $draft = $this->input('draft');
        $rules['note'] = ['max:3', fn ($attribute, $value, $fail) => $value === $draft && $fail('No.')];

        return $rules;
    }
}
