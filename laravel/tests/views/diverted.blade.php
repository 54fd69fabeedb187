<script src="/validated-form.min.js"></script>
<x-validated-form action="/plain">
  <input name="name">
  <button title="a formaction">Save</button>
  <button title="a > b" formaction="/draft">Draft</button>
  <input type="submit" formmethod="get">
  <button name="_method" value="PUT">Replace</button>
</x-validated-form>
