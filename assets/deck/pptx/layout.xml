<p:sldLayout {{namespaces}} type="{{type}}" preserve="1">
  <p:cSld name="{{name}}">{{tree}}</p:cSld>
  <p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>
</p:sldLayout>
