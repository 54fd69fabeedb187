<script src="/validated-form.min.js"></script>
<x-validated-form action="{{ url('/bound/2?a=1&b=2') }}" method="put" :server="['invite']" id="own" class="a b" :data-note="'&quot;<i>'" validate-on="input" :classes="['invalid' => 'bad']">
  <input name="email"><button>Save</button>
</x-validated-form>
<p id="page">{{ request()->path() }} {{ Illuminate\Support\Facades\Route::current()->parameter('name') }} {{ url()->current() }}</p>
