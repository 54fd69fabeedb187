<script src="/validated-form.min.js"></script>
<x-validated-form :action="'/case/' . request('case') . '?team=1'" :request="'Cases\\' . request('case')" :instant="request('instant', '')">
  <input type="file" name="unused">
  <button>Save</button>
</x-validated-form>
