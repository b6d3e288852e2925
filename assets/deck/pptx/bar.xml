<p:sp>
  <p:nvSpPr><p:cNvPr id="{{id}}" name="{{name}}"/><p:cNvSpPr/><p:nvPr/></p:nvSpPr>
  <p:spPr>
    {{place}}
    <a:solidFill><a:schemeClr val="{{color}}"/></a:solidFill>
    <a:ln><a:noFill/></a:ln>
  </p:spPr>
</p:sp>
