<p:notes {{namespaces}}>
  <p:cSld>{{tree}}</p:cSld>
  <p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr>
</p:notes>
