<p:pic>
  <p:nvPicPr>
    <p:cNvPr id="{{id}}" name="Picture" descr="{{alt}}"/>
    <p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr>
    <p:nvPr/>
  </p:nvPicPr>
  <p:blipFill><a:blip r:embed="{{picture}}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>
  <p:spPr>{{place}}</p:spPr>
</p:pic>
