<p:pic>
  <p:nvPicPr>
    <p:cNvPr id="{{id}}" name="Clip" descr="{{alt}}"><a:hlinkClick r:id="" action="ppaction://media"/></p:cNvPr>
    <p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr>
    <p:nvPr>
      <a:videoFile r:link="{{video}}"/>
      <p:extLst>
        <p:ext uri="{DAA4B4D4-6D71-4841-9C94-3DE7FCFB9230}">
          <p14:media xmlns:p14="http://schemas.microsoft.com/office/powerpoint/2010/main" r:embed="{{media}}"/>
        </p:ext>
      </p:extLst>
    </p:nvPr>
  </p:nvPicPr>
  <p:blipFill><a:blip r:embed="{{picture}}"/><a:stretch><a:fillRect/></a:stretch></p:blipFill>
  <p:spPr>{{place}}</p:spPr>
</p:pic>
