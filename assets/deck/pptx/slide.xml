<p:sld {{namespaces}}>
  <p:cSld>{{tree}}</p:cSld>
  <p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>
  {{timing}}
</p:sld>
